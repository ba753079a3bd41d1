package org.prsjca.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prsjca.it.programs.WindowsFiles;

/**
 * The command and the library in a JVM for Windows, under Wine. They run if the system property
 * {@code prs.windowsJava} has the command that starts such a JVM.
 */
class WindowsIT {
  private static final String JAVA = System.getProperty("prs.windowsJava", "");

  @TempDir static Path folder;

  @BeforeAll
  static void makeKeys() throws Exception {
    assumeTrue(!JAVA.isEmpty(), "prs.windowsJava is not set");
    Files.copy(Project.COMMAND, folder.resolve("prs.jar"));
    Files.createSymbolicLink(folder.resolve("programs"), Project.PROGRAMS);
    Files.createDirectory(folder.resolve("tmp"));
    Files.writeString(folder.resolve("pass"), "secret");
    prs("keygen a").output();
    prs("keygen b").output();
  }

  @Test
  void aSecretIsForItsOwnerAlone() throws Exception {
    prs("keygen c").output();
    prs("passphrase c.key --new-passphrase-file pass").output();
    prs("rekey --from a.pub --to b.key -o ab.rekey").output();
    program("write-key library.key");
    assertThat(program("readers a.key c.key ab.rekey library.key").lines())
        .hasSize(4)
        .noneMatch(readers -> readers.contains("Everyone"));
    assertThat(program("readers a.pub")).contains("Everyone");
  }

  @Test
  void aReplacedFileKeepsItsAclUntilItsKeyIsUnlocked() throws Exception {
    Files.copy(folder.resolve("a.key"), folder.resolve("shared.key"));
    Run.in(folder, "chmod", "644", "shared.key").output();
    prs("passphrase shared.key --new-passphrase-file pass").output();
    assertThat(program("readers shared.key")).contains("Everyone");
    assertThat(prs("passphrase shared.key --passphrase-file pass --remove").err())
        .contains("owner alone");
    assertThat(program("readers shared.key")).doesNotContain("Everyone");
  }

  @Test
  void aNameOutsideTheCodePageSignsNoOtherFile() throws Exception {
    Path names = Files.createDirectory(folder.resolve("names"));
    // Through the shell, so that the locale of this JVM does not matter.
    String japanese = "names/$(printf '\\346\\227\\245\\346\\234\\254').txt";
    Run.in(folder, "sh", "-c", "touch names/ab.txt " + japanese).output();
    assertRefused(
        Run.in(folder, "sh", "-c", JAVA + " -jar prs.jar sign --key a.key " + japanese),
        "code page");
    assertThat(names.toFile().list()).hasSize(2);

    Files.writeString(folder.resolve("list"), "names\\\u65e5\u672c.txt");
    prs("sign --key a.key --files-from list").output();
    assertThat(names.toFile().list()).hasSize(3).doesNotContain("ab.txt.sig");
    prs("sign --key a.key names\\*.txt --force").output();
    assertThat(names.toFile().list()).hasSize(4);
  }

  @Test
  void aBackslashEndsAFolder() throws Exception {
    Files.createDirectory(folder.resolve("keys"));
    assertRefused(prs("keygen keys\\"), "does not end in a name");
    assertRefused(
        prs("rekey --from a.pub --to b.key --threshold 2 --shares 2 -o keys\\"), "is a folder");
    String hash = "0123456789abcdef".repeat(4);
    Files.createDirectories(folder.resolve("cache/" + hash));
    String missing = "cache\\" + hash + "\\lost.txt";
    assertRefused(prs("inspect " + missing), missing);
  }

  @Test
  void aBadNameGetsAReasonThatFits() throws Exception {
    assertRefused(prs("sign --key a.key pass -o at12:30.sig"), "Windows allows no such file name");
    assertRefused(prs("sign --key a.key pass at12:30"), "Windows allows no such file name");
    assertRefused(prs("sign --key a.key *.none"), "no file matches");
  }

  @Test
  void aFileThatIsHeldOpenIsNamedAsSuch() throws Exception {
    Files.writeString(folder.resolve("held"), "old");
    assertThat(program("hold-while-java-runs held -jar prs.jar sign --key a.key pass -f -o held"))
        .contains("another program may have it open");
    assertThat(folder.resolve("held")).hasContent("old");
    assertThat(folder.toFile().list()).noneMatch(name -> name.endsWith(".tmp"));
  }

  @Test
  void oneCopyOfBlstStays() throws Exception {
    Machine.assumeBlst();
    Path tmp = Files.createDirectory(folder.resolve("own"));
    String absolute = "-Djava.io.tmpdir=Z:" + tmp;
    for (String option : List.of(absolute, absolute, "-Djava.io.tmpdir=own")) {
      assertThat(java(option + " -jar prs.jar --version").output()).endsWith("engine blst");
      assertThat(tmp.toFile().list()).hasSize(1);
    }
    assertThat(program("readers own\\* own\\" + tmp.toFile().list()[0] + "\\blst.dll").lines())
        .hasSize(2)
        .noneMatch(readers -> readers.contains("Everyone"));
  }

  private static void assertRefused(Run run, String reason) {
    assertThat(run.err()).contains(reason);
    assertThat(run.exitCode()).isEqualTo(2);
  }

  private static String program(String arguments) throws Exception {
    return java("-cp prs.jar;programs " + WindowsFiles.class.getName() + " " + arguments).output();
  }

  private static Run prs(String arguments) throws Exception {
    return java("-jar prs.jar " + arguments);
  }

  private static Run java(String arguments) throws Exception {
    String options = " " + Run.SHORT_LIVED + " -Djava.io.tmpdir=tmp ";
    return Run.in(folder, List.of((JAVA + options + arguments).split(" ")));
  }
}
