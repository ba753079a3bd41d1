package org.prsjca.curve.blst;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.prsjca.curve.PairingEngine;

/**
 * Holds a copy of the binding, and a copy of this package that is linked to it. It hides the
 * binding's resources, so the binding unpacks nothing and asks this loader for the native library.
 */
final class PrivateLoader extends ClassLoader {
  private static final Class<?> SELF = PrivateLoader.class;

  private final Class<?> jni;
  private final @Nullable Path library;

  /** Without a library, the JVM looks for the system's. */
  PrivateLoader(Class<?> jni, @Nullable Path library) {
    super("blst.java", SELF.getClassLoader());
    this.jni = jni;
    this.library = library;
  }

  PairingEngine newEngine() throws ReflectiveOperationException {
    Module module = SELF.getModule();
    for (String name : module.getPackages()) {
      if (name.startsWith(PairingEngine.class.getPackageName())) {
        module.addExports(name, getUnnamedModule());
      }
    }
    return loadClass(SELF.getPackageName() + ".BlstEngine")
        .asSubclass(PairingEngine.class)
        .getConstructor()
        .newInstance();
  }

  @Override
  public @Nullable URL getResource(String name) {
    return null;
  }

  @Override
  protected @Nullable String findLibrary(String name) {
    return library == null ? null : library.toString();
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    Class<?> neighbour = name.startsWith(jni.getPackageName() + ".") ? jni : SELF;
    if (!name.startsWith(neighbour.getPackageName() + ".")) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : defineCopy(name, neighbour);
    }
  }

  private Class<?> defineCopy(String name, Class<?> neighbour) throws ClassNotFoundException {
    try (InputStream file =
        neighbour.getResourceAsStream("/" + name.replace('.', '/') + ".class")) {
      if (file == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] code = file.readAllBytes();
      return defineClass(name, code, 0, code.length, neighbour.getProtectionDomain());
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
