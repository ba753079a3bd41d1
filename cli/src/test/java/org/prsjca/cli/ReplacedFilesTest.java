package org.prsjca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Who owns and may read a file that the command replaces. Only root can test another owner. */
@DisabledOnOs(OS.WINDOWS)
class ReplacedFilesTest {
  private static final boolean IS_ROOT = System.getProperty("user.name").equals("root");

  private Shell shell;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    shell = new Shell(folder).withCast("bls");
    shell.environment.put("PRS_PASSPHRASE", "x");
  }

  @Test
  void aServiceCanStillReadWhatIsReplaced() throws Exception {
    String certificate = Chain.pem(new Chain(shell).sub);
    shell.write("plain.pem", certificate);
    shell.write("keyed.pem", certificate + shell.text("bob.key"));
    shell.write("old.p12", "an earlier store");
    Map<String, String> commands =
        Map.of(
            "plain.pem", "convert --rekey ab.rekey plain.pem -o plain.pem --force",
            "keyed.pem", "convert --rekey ab.rekey keyed.pem -o keyed.pem --force",
            "doc.txt.sig", "sign --key bob.key doc.txt --force",
            "alice.key", "passphrase alice.key",
            "old.p12", "export bob.key -o old.p12 --force");
    for (String file : commands.keySet()) {
      String before = giveToService(file, "r--r-----");
      byte[] content = shell.bytes(file);
      assertThat(shell.run(commands.get(file)).ok().err()).doesNotContain("could not keep");
      assertThat(shell.bytes(file)).as(file).isNotEqualTo(content);
      assertThat(access(file)).as(file).isEqualTo(before);
    }
  }

  @Test
  void aNewSecretIsTheUsersAlone() throws Exception {
    String own = access("bob.key");
    shell.write("keyed.pem", Chain.pem(new Chain(shell).sub) + shell.text("bob.key"));
    shell.write("other.pem", "no secret");
    giveToService("other.pem", "rw-r--r--");
    shell.run("convert --rekey ab.rekey keyed.pem -o other.pem --force").ok();
    assertThat(access("other.pem")).isEqualTo(own).endsWith("rw-------");

    giveToService("alice.key", "rw-r-----");
    String ofPublicKey = giveToService("alice.pub", "rw-rw-r--");
    shell.run("keygen alice --force").ok();
    assertThat(access("alice.key")).isEqualTo(own);
    assertThat(access("alice.pub")).isEqualTo(ofPublicKey);
  }

  @Test
  void aKeyThatLosesItsPassphraseIsItsOwnersAlone() throws IOException {
    shell.run("passphrase alice.key").ok();
    String before = giveToService("alice.key", "r--r--r--");
    assertThat(shell.run("passphrase alice.key --remove").ok().err())
        .contains("could not keep its mode r--r--r--", "owner alone");
    assertThat(access("alice.key")).isEqualTo(before.replace("r--r--r--", "r--------"));
  }

  private String giveToService(String name, String mode) throws IOException {
    Path file = shell.path(name);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
    if (IS_ROOT) {
      Files.setAttribute(file, "unix:uid", 1234);
      Files.setAttribute(file, "unix:gid", 2345);
    }
    return access(name);
  }

  private String access(String name) throws IOException {
    Path file = shell.path(name);
    return "%s:%s %s"
        .formatted(
            Files.getAttribute(file, "unix:uid"),
            Files.getAttribute(file, "unix:gid"),
            PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }
}
