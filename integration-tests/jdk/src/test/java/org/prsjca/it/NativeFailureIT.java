package org.prsjca.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prsjca.it.programs.ReportsEngine;

/** Wherever blst cannot run, the provider must use Java and say why, or fail clearly if told to. */
@Tag("slow")
class NativeFailureIT {
  /** JDK 20 and later print this on their own. */
  private static final String JDK_WARNING = "WARNING: java.io.tmpdir directory does not exist";

  private interface Command {
    Object with(String engineOption);
  }

  @TempDir Path folder;

  @BeforeEach
  void blstRunsHereOtherwise() {
    Machine.assumeBlst();
    assumeTrue(System.getProperty("os.name").equals("Linux"));
  }

  @ParameterizedTest
  @CsvSource({
    "-Djava.io.tmpdir=/no/such/folder, java.io.tmpdir",
    "-Djava.io.tmpdir=no/such/folder,  java.io.tmpdir",
    "-Dos.name=FreeBSD,                no native library for FreeBSD",
    "-Dos.arch=riscv64,                architecture riscv64"
  })
  void anUnsuitableSystem(String option, String reason) throws Exception {
    assertFallsBack(reason, engine -> Run.program(ReportsEngine.class, engine, option));
  }

  @Test
  void aRelativeTemporaryFolderIsNoObstacle() throws Exception {
    Path tmp = Files.createDirectory(folder.resolve("tmp"));
    assertThat(linesOf(Run.program(ReportsEngine.class, "-Djava.io.tmpdir=tmp")))
        .containsExactly("PRS true", "blst");
    assertThat(tmp).isEmptyDirectory();
  }

  @Test
  void aMissingBinding() throws Exception {
    String withoutBlst = Project.path(List.of(Project.PROVIDER, Project.BCPROV, Project.PROGRAMS));
    assertFallsBack(
        "blst-java is neither on the class path nor on the module path",
        engine ->
            List.of(Run.tool("java"), engine, "-cp", withoutBlst, ReportsEngine.class.getName()));
  }

  /**
   * A stand-in: this JVM runs on glibc, with a file of the name of musl's loader mapped into it.
   */
  @Test
  void musl() throws Exception {
    Path loader = Files.writeString(folder.resolve("ld-musl-x86_64.so.1"), "x");
    assertFallsBack("musl", engine -> List.of(Run.program(ReportsEngine.class, engine), loader));
  }

  @Test
  void aTemporaryFolderThatForbidsExecution() throws Exception {
    Path tmp = Files.createDirectory(folder.resolve("tmp"));
    List<String> mounted = afterMount("-t tmpfs -o noexec none tmp");
    assertFallsBack(
        "must allow execution",
        engine ->
            List.of(mounted, Run.program(ReportsEngine.class, engine, "-Djava.io.tmpdir=" + tmp)));
  }

  @Test
  void aCpuWithoutAdxAndBmi2() throws Exception {
    assumeTrue(System.getProperty("os.arch").equals("amd64"));
    String cpuinfo = Files.readString(Path.of("/proc/cpuinfo"));
    Files.writeString(folder.resolve("cpuinfo"), cpuinfo.replaceAll(" (adx|bmi2)\\b", ""));
    List<String> mounted = afterMount("--bind cpuinfo /proc/cpuinfo");
    assertFallsBack(
        "ADX, BMI2", engine -> List.of(mounted, Run.program(ReportsEngine.class, engine)));
  }

  @Test
  void theReasonIsLoggedOnceIfAskedFor() throws Exception {
    Path settings =
        Files.writeString(
            folder.resolve("logging.properties"),
            Project.codeBlocks("docs/registration.md", "properties").get(0));
    String logging = "-Djava.util.logging.config.file=" + settings;
    assertThat(Run.in(folder, Run.program(ReportsEngine.class, logging, "-Dos.arch=riscv64")).err())
        .containsOnlyOnce("PRS uses its Java engine: blst is not used on the architecture riscv64");
    for (String engine : List.of("-Dorg.prsjca.engine=auto", "-Dorg.prsjca.engine=java")) {
      assertThat(Run.in(folder, Run.program(ReportsEngine.class, logging, engine)).err()).isEmpty();
    }
  }

  @Test
  void theCommandGivesTheReasonInOneLine() throws Exception {
    List<Object> prs = List.of("-Dos.arch=riscv64", "-jar", Project.COMMAND, "--version");
    assertThat(Run.in(folder, Run.tool("java"), prs).quietOutput())
        .contains("engine java (", "riscv64");
    Run demanded = Run.in(folder, Run.tool("java"), "-Dorg.prsjca.engine=blst", prs);
    assertThat(demanded.exitCode()).isEqualTo(2);
    assertThat(demanded.err()).hasLineCount(1).contains("riscv64");
  }

  /** A prefix that runs a command in a private mount namespace, which no other process sees. */
  private List<String> afterMount(String arguments) throws InterruptedException {
    List<String> prefix =
        List.of("unshare", "-rm", "sh", "-c", "mount " + arguments + " && exec \"$@\"", "sh");
    assumeTrue(Run.works(folder, prefix, "true"), "mount namespaces are not allowed here");
    return prefix;
  }

  private void assertFallsBack(String reason, Command command) throws Exception {
    assertThat(linesOf(command.with("-Dorg.prsjca.engine=auto")))
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("PRS true"),
            line -> assertThat(line).startsWith("java: ").contains(reason));
    assertThat(linesOf(command.with("-Dorg.prsjca.engine=blst")))
        .singleElement()
        .asString()
        .startsWith("error: org.prsjca.engine is blst, but ")
        .contains(reason);
  }

  private List<String> linesOf(Object command) throws Exception {
    Run run = Run.in(folder, command);
    assertThat(run.err().replace(JDK_WARNING, "")).isBlank();
    return run.output().lines().toList();
  }
}
