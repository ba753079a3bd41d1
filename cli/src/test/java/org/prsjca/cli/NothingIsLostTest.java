package org.prsjca.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NothingIsLostTest {
  private Shell shell;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    shell = new Shell(folder).withCast("bls");
  }

  @Test
  void onlyForceReplacesAFile() throws IOException {
    String key = shell.text("alice.key");
    shell.run("keygen alice").fails(2, "alice.key exists", "--force");
    shell.run("sign --key bob.key doc.txt").fails(2, "--force");
    shell.run("rekey --from bob.pub --to alice.key -o ab.rekey").fails(2, "--force");
    shell
        .run("resign --rekey ab.rekey doc.txt -o doc.txt.sig")
        .fails(2, "is the original", "--force");
    assertThat(shell.text("alice.key")).isEqualTo(key);
    shell.run("verify --pub alice.pub doc.txt").ok();

    shell.run("resign --rekey ab.rekey doc.txt -o doc.txt.sig --force").ok();
    shell.run("verify --pub bob.pub --max-level 2 doc.txt").ok();
    assertThat(shell.path("").toFile().list()).noneMatch(name -> name.endsWith(".tmp"));
  }

  @Test
  void halfAKeyPairIsNeverWritten() throws IOException {
    shell.write("carol.pub", "mine");
    shell.run("keygen carol").fails(2, "carol.pub exists");
    assertThat(shell.path("carol.key")).doesNotExist();
  }

  @Test
  void notEvenForceReplacesAnInput() throws IOException {
    shell.run("sign --key alice.key doc.txt -o doc.txt --force").fails(2, "is an input");
    shell
        .run("rekey --from alice.pub --to bob.key -o x/../bob.key --force")
        .fails(2, "is an input");
    shell.write("sub/doc.txt", shell.bytes("doc.txt"));
    shell.write("sub/doc.txt.sig", shell.bytes("doc.txt.sig"));
    shell
        .run("resign --rekey ab.rekey doc.txt sub/doc.txt --out-dir out --force")
        .fails(2, "sub/doc.txt is skipped");
  }

  @Test
  void notEvenForceReplacesAListedFile() throws IOException {
    shell.write("out/doc.txt.sig", "signed itself");
    shell.run("sign --key alice.key out/doc.txt.sig").ok();
    shell.write("in/doc.txt", shell.bytes("doc.txt"));
    shell.write("in/doc.txt.sig", shell.bytes("doc.txt.sig"));
    shell.stdin = shell.path("out/doc.txt.sig").toString().getBytes(UTF_8);
    shell
        .run("resign --rekey ab.rekey in/doc.txt --files-from - --out-dir out --force")
        .fails(2, "out/doc.txt.sig is an input");
    assertThat(shell.text("out/doc.txt.sig")).isEqualTo("signed itself");

    shell.link("current.txt", "doc.txt.sig");
    shell.write("list.txt", shell.path("doc.txt") + "\n" + shell.path("current.txt"));
    shell.run("sign --key bob.key --files-from list.txt --force").fails(2, "is an input");
    shell.run("verify --pub alice.pub doc.txt").ok();
  }

  @Test
  void notEvenForceReplacesAWalkedFile() throws Exception {
    Chain chain = new Chain(shell);
    shell.write("new.d/x.der", chain.sub);
    shell.write("all.d/new.d/x.der", chain.crl);
    Shell.Result result = shell.run("convert --rekey ab.rekey -r new.d all.d --out-dir all.d -f");
    assertThat(result.err()).contains("all.d/new.d/x.der is an input");
    assertThat(shell.bytes("all.d/new.d/x.der")).isEqualTo(chain.crl);
    shell.run("convert --rekey ab.rekey -r new.d --out-dir new.d/.. --force").ok();
    chain.requireByBob(shell.bytes("new.d/x.der"));

    shell.run("rekey --from alice.pub --to bob.key --threshold 2 --shares 2 -o A.B").ok();
    shell.write("tree.d/x", "one");
    shell.write("tree.d/x.partial", "two");
    shell.run("sign --key alice.key -r tree.d").ok();
    shell
        .run("resign --rekey A.B-1.share -r tree.d --out-dir tree.d/.. --force")
        .fails(2, "x.partial is an input");
    assertThat(shell.text("tree.d/x.partial")).isEqualTo("two");
  }

  @Test
  void anOutputThatNamesAFolderIsNotWrittenBesideIt() {
    String[] before = shell.path("").toFile().list();
    String folder = " --output=" + shell.path("shares") + File.separator;
    shell
        .run("rekey --from alice.pub --to bob.key --threshold 2 --shares 3" + folder)
        .fails(2, "is a folder");
    shell.run("sign --key alice.key doc.txt" + folder).fails(2, "is a folder");
    assertThat(shell.path("").toFile().list()).containsExactlyInAnyOrder(before);
  }

  @Test
  void aLinkIsNotReplaced() throws IOException {
    shell.link("link.sig", "doc.txt.sig");
    shell.run("sign --key bob.key doc.txt -o link.sig --force").fails(2, "is a link");
    assertThat(shell.path("link.sig")).isSymbolicLink();
  }

  @Test
  void aPassphraseThatTheLocaleMangledIsRefused() {
    shell.environment.put("PRS_PASSPHRASE", "caf\ufffd\ufffd");
    shell.run("keygen --encrypt carol").fails(2, "cannot be decoded");
  }

  @Test
  void secretFilesAreForTheirOwnerOnly() throws IOException {
    shell.letAllRead("alice.key");
    shell.run("keygen --force alice").ok();
    for (String name : List.of("alice.key", "bob.key", "ab.rekey")) {
      shell.requireOwnerOnly(name);
    }
  }

  @Test
  void aPassphraseComesFromAFileOrTheEnvironment() throws Exception {
    String passphrase = "caf\u00e9 noir";
    shell.run("keygen --encrypt carol").fails(2, "--passphrase-file", "PRS_PASSPHRASE");
    shell.write("pass.txt", (passphrase + "\r\n").getBytes(UTF_16));
    shell.run("keygen --passphrase-file pass.txt carol").ok();
    assertThat(shell.run("inspect carol.key").ok().out())
        .contains("encrypted")
        .doesNotContain("fingerprint");

    var decryptor =
        new org.bouncycastle.pkcs.jcajce.JcePKCSPBEInputDecryptorProviderBuilder()
            .setProvider(new BouncyCastleProvider())
            .build(passphrase.toCharArray());
    assertThat(
            new PKCS8EncryptedPrivateKeyInfo(shell.der("carol.key"))
                .decryptPrivateKeyInfo(decryptor)
                .getPrivateKeyLength())
        .isEqualTo(32);

    shell.environment.put("PRS_PASSPHRASE", "wrong");
    shell.run("sign --key carol.key doc.txt -o c.sig").fails(2, "wrong passphrase");
    shell.environment.put("PRS_PASSPHRASE", passphrase + " ");
    shell.run("sign --key carol.key doc.txt -o c.sig").fails(2, "spaces around");
    shell.environment.put("PRS_PASSPHRASE", passphrase);
    shell.run("rekey --from alice.pub --to carol.key -o ac.rekey --encrypt").ok();
    assertThat(shell.text("ac.rekey")).startsWith("-----BEGIN ENCRYPTED PRIVATE KEY");
    shell.run("resign --rekey ac.rekey doc.txt -o c.sig").ok();
    shell.run("verify --pub carol.pub --max-level 2 doc.txt --signature c.sig").ok();
  }

  @Test
  void aPassphraseGivenAsAnArgumentIsRefusedAndNotRepeated() {
    Shell.Result result = shell.run("sign --key alice.key --passphrase=hunter2 doc.txt");
    result.fails(2, "unknown option --passphrase");
    assertThat(result.err()).doesNotContain("hunter2");
  }
}
