package org.prsjca.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The script {@code prs} starts from a class data archive, and a bad one changes nothing. */
@Tag("slow")
class ClassArchiveIT {
  private static final String FROM_ARCHIVE = "VerifyCommand source: shared objects file";

  @TempDir Path folder;
  private Path checkout;
  private Path jar;
  private Path archives;

  /** A checkout of links, with a jar and a script of its own. */
  @BeforeEach
  void checkOut() throws IOException {
    checkout = folder.resolve("checkout");
    Files.createDirectories(checkout.resolve("cli/target"));
    for (String name :
        List.of(
            "pom.xml",
            "README.md",
            "META-INF-templates",
            "provider",
            "adapters",
            "cli/pom.xml",
            "cli/src")) {
      Files.createSymbolicLink(checkout.resolve(name), Project.ROOT.resolve(name));
    }
    Files.copy(Project.ROOT.resolve("prs"), checkout.resolve("prs"));
    jar = Files.copy(Project.COMMAND, checkout.resolve("cli/target/prs.jar"));
    archives = checkout.resolve("cli/target/archives");
  }

  @Test
  void aDamagedOrStaleArchiveIsHarmlessAndSilent() throws Exception {
    assertThat(loadedClasses()).contains(FROM_ARCHIVE);
    Path archive = onlyArchive();
    byte[] whole = Files.readAllBytes(archive);
    byte[] spoilt = whole.clone();
    Arrays.fill(spoilt, whole.length / 4, whole.length / 2, (byte) 1);
    for (byte[] bad : List.of(spoilt, Arrays.copyOf(whole, whole.length / 2), new byte[0])) {
      Files.delete(archive);
      Files.write(archive, bad);
      requireQuietRun();
    }

    Files.setLastModifiedTime(jar, FileTime.from(Instant.now().plusSeconds(600)));
    assertThat(loadedClasses()).contains(FROM_ARCHIVE);
    assertThat(onlyArchive()).isNotEqualTo(archive);
    Files.delete(onlyArchive());
    try (Stream<Path> folders = Files.list(archives)) {
      Files.write(folders.findAny().orElseThrow().resolve("classes.jsa"), whole); // for the old jar
    }
    requireQuietRun();
  }

  @Test
  void soIsAPlaceThatCannotBeWritten() throws Exception {
    Files.createFile(archives);
    requireQuietRun();
  }

  private void requireQuietRun() throws Exception {
    assertThat(Run.in(folder, "sh", checkout.resolve("prs"), "--version").quietOutput())
        .matches("prs \\S+, engine .*");
  }

  private String loadedClasses() throws Exception {
    String options = "JDK_JAVA_OPTIONS=-Xlog:class+load:file=loaded.txt::filecount=0";
    Run.in(folder, "env", options, "sh", checkout.resolve("prs"), "verify", "--help").output();
    return Files.readString(folder.resolve("loaded.txt"));
  }

  private Path onlyArchive() throws IOException {
    try (Stream<Path> all = Files.walk(archives)) {
      List<Path> files = all.filter(Files::isRegularFile).toList();
      assertThat(files).hasSize(1);
      return files.get(0);
    }
  }
}
