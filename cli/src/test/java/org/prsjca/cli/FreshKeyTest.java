package org.prsjca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.prsjca.cli.terminal.Terminal;

class FreshKeyTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"bls", "waters"})
  void eachReKeyLeadsToAKeyOfItsOwn(String scheme) throws IOException {
    Shell shell = new Shell(folder).withCast(scheme);
    shell.run("rekey --from alice.pub --fresh new/k.pub -o new/a.rekey").fails(2, "no such");
    shell.write("new/none.txt", "");
    shell.run("rekey --from alice.pub --fresh new/k.pub -o new/a.rekey").ok();
    assertThat(shell.path("new").toFile().list())
        .containsExactlyInAnyOrder("none.txt", "k.pub", "a.rekey");
    shell.run("rekey --from alice.pub --fresh other.pub -o other.rekey").ok();
    shell.run("resign --rekey new/a.rekey doc.txt -o k.sig").ok();
    shell.run("verify --pub new/k.pub --max-level 2 doc.txt --signature k.sig").ok();
    shell
        .run("verify --pub other.pub --max-level 2 doc.txt --signature k.sig")
        .fails(1, "not valid");
  }

  @Test
  void itCanBeSplit() throws IOException {
    Shell shell = new Shell(folder).withCast("bls");
    shell.run("rekey --from alice.pub --fresh k.pub --threshold 2 --shares 3 -o out").ok();
    shell.run("resign --rekey out-1.share doc.txt -o 1.partial").ok();
    shell.run("resign --rekey out-3.share doc.txt -o 3.partial").ok();
    shell.run("combine --quorum out.quorum doc.txt 1.partial 3.partial -o k.sig").ok();
    shell.run("verify --pub k.pub --max-level 2 doc.txt --signature k.sig").ok();
  }

  @Test
  void eitherFileMayGoToStandardOutput() throws IOException {
    Shell shell = new Shell(folder).withCast("bls");
    shell.write("1.rekey", shell.run("rekey --from alice.pub --fresh 1.pub -o -").ok().stdout());
    shell.write("2.pub", shell.run("rekey --from alice.pub --fresh - -o 2.rekey").ok().stdout());
    for (String name : new String[] {"1", "2"}) {
      assertThat(shell.text(name + ".pub")).endsWith("-----END PUBLIC KEY-----\n");
      shell.run("resign --rekey %s.rekey doc.txt -o %<s.sig".formatted(name)).ok();
      shell
          .run("verify --pub %s.pub --max-level 2 doc.txt --signature %<s.sig".formatted(name))
          .ok();
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void oneFileCannotBeBothThroughALink() throws IOException {
    Shell shell = new Shell(folder).withCast("bls");
    Files.createSymbolicLink(shell.path("link"), folder);
    shell.run("rekey --from alice.pub --fresh link/k.pem -f -o k.pem").fails(2, "two outputs");
  }

  @Test
  void aFailingStandardOutputReplacesNoFile() throws IOException {
    Shell shell = new Shell(folder).withCast("bls");
    shell.write("k.pub", "old");
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    var terminal =
        new Terminal(
            InputStream.nullInputStream(),
            closed,
            OutputStream.nullOutputStream(),
            Map.of(),
            fd -> false);
    String from = "--from=" + shell.path("alice.pub");
    assertThat(Prs.run(terminal, "rekey", from, "--fresh=" + shell.path("k.pub"), "-f", "-o", "-"))
        .isEqualTo(2);
    assertThat(shell.text("k.pub")).isEqualTo("old");
  }

  @Test
  void aRefusalWritesNothing() throws IOException {
    Shell shell = new Shell(folder).withCast("bls");
    String[] before = folder.toFile().list();
    String start = "rekey --from alice.pub ";
    shell.run(start + "-o k.rekey").fails(2, "either --fresh");
    shell.run(start + "--fresh k.pub --to bob.key -o k.rekey").fails(2, "either --fresh");
    shell.run(start + "--fresh bob.pub -o k.rekey").fails(2, "bob.pub exists");
    shell.run(start + "--fresh alice.pub -f -o k.rekey").fails(2, "is an input");
    shell.run(start + "--fresh k.pem -f -o ./k.pem").fails(2, "two outputs");
    shell
        .run(start + "--fresh out.quorum --threshold 2 --shares 2 -f -o out")
        .fails(2, "two outputs");
    shell.run(start + "--fresh missing/k.pub -o k.rekey").fails(2, "no such");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder(before);
  }
}
