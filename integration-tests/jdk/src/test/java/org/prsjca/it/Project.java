package org.prsjca.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Primitive;
import org.prsjca.provider.PrsProvider;
import supranational.blst.P1;

/** The checkout and the jars that the build has packaged. */
final class Project {
  static final Path ROOT = Path.of(System.getProperty("prs.root")).normalize();
  static final String VERSION = System.getProperty("prs.version");

  static final Path PROVIDER = jarOf(PrsProvider.class);
  static final Path BCPROV = jarOf(ASN1Primitive.class);
  static final Path BLST = jarOf(P1.class);
  static final List<Path> LIBRARY = List.of(PROVIDER, BCPROV, BLST);

  /** Jars that an application may have in the place of ours. The build copies them here. */
  private static final Path OTHERS = ROOT.resolve("integration-tests/jdk/target/other-jars");

  static final Path OLD_BCPROV = OTHERS.resolve("bcprov-jdk18on-1.78.1.jar");
  static final Path BC_FIPS = OTHERS.resolve("bc-fips-2.1.0.jar");
  static final Path OLD_BLST = OTHERS.resolve("blst-java-0.3.2.jar");
  static final List<Path> KRYO_5 =
      List.of(OTHERS.resolve("kryo-5.7.1.jar"), OTHERS.resolve("reflectasm-1.11.9.jar"));

  static final Path COMMAND = ROOT.resolve("cli/target/prs.jar");
  static final Path PROGRAMS = locationOf(Project.class);

  private Project() {}

  static Path template(String name) {
    return ROOT.resolve("META-INF-templates").resolve(name);
  }

  static Path sourceOf(Class<?> program) {
    return ROOT.resolve(
        "integration-tests/jdk/src/test/java/" + program.getName().replace('.', '/') + ".java");
  }

  static String path(List<Path> entries, Path... more) {
    return Stream.concat(entries.stream(), Stream.of(more))
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** The fenced blocks of one language in a page of the docs. */
  static List<String> codeBlocks(String page, String language) throws IOException {
    return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```$")
        .matcher(Files.readString(ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  static Path jarOf(Class<?> type) {
    Path jar = locationOf(type);
    assertThat(jar).hasExtension("jar");
    return jar;
  }

  private static Path locationOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }
}
