package org.prsjca.curve.blst;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.prsjca.curve.PairingEngine;

/** The blst-java that is at hand, of whichever build. Only {@link #newEngine} loads native code. */
public final class BlstBinding {
  private static final String JNI_CLASS = "supranational.blst.blstJNI";

  /** Not initialized, since that loads the native library. */
  private final Class<?> jni;

  /** Whether this package's own class loader finds it. */
  private final boolean isVisible;

  private BlstBinding(Class<?> jni, boolean isVisible) {
    this.jni = jni;
    this.isVisible = isVisible;
  }

  /**
   * Looks on the class path, among the resolved modules, and then on the rest of the module path.
   */
  public static Optional<BlstBinding> find() {
    Optional<BlstBinding> visible = in(BlstBinding.class.getClassLoader(), true);
    return visible.isPresent()
        ? visible
        : UnresolvedModule.find().flatMap(loader -> in(loader, false));
  }

  private static Optional<BlstBinding> in(ClassLoader loader, boolean isVisible) {
    try {
      return Optional.of(new BlstBinding(Class.forName(JNI_CLASS, false, loader), isVisible));
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
  }

  /** Ask {@link BlstPlatform} first. */
  public PairingEngine newEngine() throws ReflectiveOperationException, IOException {
    Host host = Host.current();
    if (isVisible && mayUnpackByItself(host)) {
      // A named module, as in a linked image, does not read the class path by itself.
      BlstBinding.class.getModule().addReads(jni.getModule());
      return new BlstEngine();
    }
    Optional<byte[]> code = library(host.os(), host.architecture());
    if (code.isEmpty()) {
      return new PrivateLoader(jni, null).newEngine();
    }
    try (UnpackedLibrary copy = UnpackedLibrary.inNewFolder()) {
      return new PrivateLoader(jni, copy.write(code.get())).newEngine();
    }
  }

  /**
   * The binding fails with a relative temporary folder, and on Windows leaves a copy at each start.
   * A module keeps that habit, since a private copy would lack the native access granted to it.
   */
  private boolean mayUnpackByItself(Host host) {
    return UnpackedLibrary.temporaryFolder().isAbsolute()
        && (!host.os().startsWith("Windows") || jni.getModule().isNamed());
  }

  /** The native library that the binding would unpack on this system, if it has one. */
  Optional<byte[]> library(String os, String architecture) throws IOException {
    String usual = os.replaceFirst(" .*", "") + "/" + architecture + "/";
    String resource =
        System.getProperty(
            jni.getPackageName() + ".jniResource", usual + System.mapLibraryName("blst"));
    try (InputStream library = jni.getResourceAsStream(resource)) {
      return library == null ? Optional.empty() : Optional.of(library.readAllBytes());
    }
  }
}
