package org.prsjca.curve.blst;

import java.io.File;
import java.io.UncheckedIOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * Finds a blst-java that is on the module path, but that no module requires.
 *
 * <p>jlink takes no automatic module, so this module's need of {@code blst.java} is static, and the
 * JVM does not resolve a static need. A program that requires only {@code org.prsjca} would lose
 * blst.
 */
final class UnresolvedModule {
  private UnresolvedModule() {}

  /** Searches the module path that the JVM was started with, and nowhere else. */
  static Optional<ClassLoader> find() {
    String modulePath = System.getProperty("jdk.module.path");
    if (modulePath == null || !UnresolvedModule.class.getModule().isNamed()) {
      return Optional.empty();
    }
    Path[] entries =
        Arrays.stream(modulePath.split(File.pathSeparator)).map(Path::of).toArray(Path[]::new);
    return ModuleFinder.of(entries)
        .find("blst.java")
        .flatMap(ModuleReference::location)
        .map(UnresolvedModule::loaderOf);
  }

  private static ClassLoader loaderOf(URI binding) {
    try {
      return new URLClassLoader(new URL[] {binding.toURL()}, null);
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
