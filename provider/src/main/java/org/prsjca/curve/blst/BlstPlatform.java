package org.prsjca.curve.blst;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.FileReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Decides whether it is safe to load blst, without touching it. Most failures to load can be
 * caught, but two cannot: the x86-64 library uses ADX and BMI2 instructions without testing for
 * them, and a library built for glibc may crash under musl.
 */
public final class BlstPlatform {
  private static final Set<String> X86_64 = Set.of("amd64", "x86_64");
  private static final List<String> X86_FEATURES = List.of("adx", "bmi2");

  private final String os;
  private final String architecture;
  private final Path proc;

  BlstPlatform(String os, String architecture, Path proc) {
    this.os = os;
    this.architecture = architecture;
    this.proc = proc;
  }

  public static BlstPlatform current() {
    return new BlstPlatform(
        System.getProperty("os.name", ""), System.getProperty("os.arch", ""), Path.of("/proc"));
  }

  /** Why blst must not be loaded here, or empty if it may be. */
  public Optional<String> obstacle() {
    boolean linux = os.equals("Linux");
    if (!linux && !os.startsWith("Mac")) {
      return Optional.of("blst-java has no native library for " + os);
    }
    if (!X86_64.contains(architecture) && !architecture.equals("aarch64")) {
      return Optional.of("blst-java has no native library for the architecture " + architecture);
    }
    try {
      if (linux && firstLine(proc.resolve("self/maps"), l -> l.contains("/ld-musl-")).isPresent()) {
        return Optional.of("blst-java needs glibc, and this JVM runs on musl");
      }
      return X86_64.contains(architecture)
          ? missingFeatures(linux ? linuxCpuFeatures() : macCpuFeatures())
          : Optional.empty();
    } catch (IOException e) {
      return Optional.of("cannot tell whether blst is safe on this machine: " + e);
    }
  }

  private static Optional<String> missingFeatures(String features) {
    List<String> present = List.of(features.strip().toLowerCase(Locale.ROOT).split(" ", -1));
    List<String> missing = new ArrayList<>(X86_FEATURES);
    missing.removeAll(present);
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "blst needs CPU instructions that are missing here: "
                + String.join(", ", missing).toUpperCase(Locale.ROOT));
  }

  private String linuxCpuFeatures() throws IOException {
    return firstLine(proc.resolve("cpuinfo"), line -> line.startsWith("flags")).orElse("");
  }

  private static String macCpuFeatures() throws IOException {
    Process sysctl =
        new ProcessBuilder("/usr/sbin/sysctl", "-n", "machdep.cpu.leaf7_features")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (InputStream output = sysctl.getInputStream()) {
      return new String(output.readAllBytes(), US_ASCII);
    }
  }

  private static Optional<String> firstLine(Path file, Predicate<String> wanted)
      throws IOException {
    // Not Files.lines: a channel closes if the thread is interrupted, and the verdict is final.
    try (var reader = new BufferedReader(new FileReader(file.toFile(), ISO_8859_1))) {
      String line = reader.readLine();
      while (line != null && !wanted.test(line)) {
        line = reader.readLine();
      }
      return Optional.ofNullable(line);
    }
  }
}
