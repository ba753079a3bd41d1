package org.prsjca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.prsjca.PrsPrivateKey;
import org.prsjca.ReKey;
import org.prsjca.cli.format.Jca;

/** The commands export, pubkey and passphrase. */
class KeyCareTest {
  private Shell shell;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    shell = new Shell(folder).withCast("bls");
    shell.write("old.txt", Stores.PASSPHRASE + "\n");
    shell.write("new.txt", "another\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bls", "waters"})
  void aLostPublicKeyComesBackByteForByte(String scheme) throws IOException {
    shell.write("old.key", ReleasedFilesTest.released(scheme + "/alice.key"));
    assertThat(shell.run("pubkey old.key").ok().stdout())
        .isEqualTo(ReleasedFilesTest.released(scheme + "/alice.pub"));
    shell.run("keygen --scheme " + scheme + " carol").ok();
    shell.run("pubkey carol.key -o again.pub").ok();
    assertThat(shell.bytes("again.pub")).isEqualTo(shell.bytes("carol.pub"));
    shell.run("pubkey carol.key -o carol.key --force").fails(2, "is an input");
    shell.run("pubkey ab.rekey").fails(2, "this is a re-key");
  }

  @Test
  void aJavaProgramLoadsAnExportedKey() throws Exception {
    shell.run("keygen --scheme waters carol").ok();
    shell.run("export carol.key -o c.p12").fails(2, "a passphrase is needed");
    shell.run("export carol.key -o c.p12 --passphrase-file old.txt").ok();
    shell.requireOwnerOnly("c.p12");
    KeyStore.PrivateKeyEntry entry = Stores.load(shell.path("c.p12"), "carol", Stores.PASSPHRASE);
    assertThat(entry.getPrivateKey().getEncoded()).isEqualTo(shell.der("carol.key"));
    entry
        .getCertificate()
        .verify(((PrsPrivateKey) entry.getPrivateKey()).publicKey(), Jca.PROVIDER);

    shell.run("sign --key carol.key doc.txt -o c.sig").ok();
    shell.run("verify --pub c.p12 doc.txt -s c.sig").ok();
    shell.run("export alice.key -o c.p12 --passphrase-file old.txt").fails(2, "exists");
  }

  @Test
  void aReKeyGoesWithACertificateForItsToKey() throws Exception {
    shell.run("export ab.rekey -o r.p12 --alias proxy --new-passphrase-file new.txt").ok();
    KeyStore.PrivateKeyEntry entry = Stores.load(shell.path("r.p12"), "proxy", "another");
    assertThat(entry.getPrivateKey().getEncoded()).isEqualTo(shell.der("ab.rekey"));
    assertThat(entry.getCertificate().getPublicKey())
        .isEqualTo(((ReKey) entry.getPrivateKey()).to());
  }

  @Test
  void aGivenChainIsPutInOrderAndMustFitTheKey() throws Exception {
    var alice = (PrsPrivateKey) Stores.secret(shell, "alice.key");
    var bob = (PrsPrivateKey) Stores.secret(shell, "bob.key");
    X509Certificate root = Authority.issue("A", alice, "A", alice.publicKey());
    X509Certificate leaf = Authority.issue("A", alice, "B", bob.publicKey());
    shell.write("root.der", root.getEncoded());
    shell.write(
        "chain.der",
        org.bouncycastle.util.Arrays.concatenate(root.getEncoded(), leaf.getEncoded()));
    shell.environment.put("PRS_PASSPHRASE", "x");
    shell.run("export bob.key --cert root.der -o b.p12").fails(2, "no certificate for the key");
    shell.run("export ab.rekey --cert root.der -o b.p12").fails(2, "\"to\" key");
    shell.run("export bob.key --cert bob.pub -o b.p12").fails(2, "needs a certificate");
    shell.run("export bob.key --cert chain.der -o b.p12").ok();
    assertThat(Stores.load(shell.path("b.p12"), "bob", "x").getCertificateChain())
        .containsExactly(leaf, root);
  }

  @Test
  void aPassphraseIsSetChangedAndRemoved() throws IOException {
    String plain = shell.text("ab.rekey");
    shell.link("link.rekey", "ab.rekey");
    shell.run("passphrase link.rekey --passphrase-file old.txt").ok();
    assertThat(shell.path("link.rekey")).isSymbolicLink();
    String encrypted = shell.text("ab.rekey");
    assertThat(encrypted).startsWith("-----BEGIN ENCRYPTED");

    shell
        .run("passphrase ab.rekey --passphrase-file new.txt --remove")
        .fails(2, "wrong passphrase");
    shell.run("passphrase ab.rekey --passphrase-file old.txt").fails(2, "--new-passphrase-file");
    shell.run("passphrase ab.rekey --new-passphrase-file new.txt --remove").fails(2, "either");
    assertThat(shell.text("ab.rekey")).isEqualTo(encrypted);

    shell.run("passphrase ab.rekey --passphrase-file old.txt --new-passphrase-file new.txt").ok();
    shell.letAllRead("ab.rekey");
    shell.run("passphrase ab.rekey --passphrase-file new.txt --remove").ok();
    assertThat(shell.text("ab.rekey")).isEqualTo(plain);
    shell.requireOwnerOnly("ab.rekey");
    assertThat(shell.path("").toFile().list()).noneMatch(name -> name.endsWith(".tmp"));
  }

  @Test
  void whatIsAroundTheKeyStaysOrNothingChanges() throws IOException {
    String both =
        ("# Gr\u00fc\u00dfe\nkey: |\n"
                + shell.text("alice.key").indent(2)
                + shell.text("alice.pub"))
            .replace("\n", "\r\n");
    shell.write("both.pem", both);
    shell.run("passphrase both.pem --new-passphrase-file new.txt").ok();
    assertThat(shell.text("both.pem"))
        .contains("  -----BEGIN ENCRYPTED")
        .doesNotContain("BEGIN PRIVATE");
    shell.run("passphrase both.pem --passphrase-file new.txt --remove").ok();
    assertThat(shell.text("both.pem")).isEqualTo(both);

    String json = "{\"key\":\"" + shell.text("alice.key").replace("\n", "\\n") + "\"}";
    shell.write("key.json", json);
    shell.run("passphrase key.json --remove").fails(2, "would be lost");
    assertThat(shell.text("key.json")).isEqualTo(json);
    shell.write("two.pem", shell.text("alice.key") + shell.text("ab.rekey"));
    shell.run("passphrase two.pem --new-passphrase-file new.txt").fails(2, "several secret keys");
  }

  @ParameterizedTest
  @ValueSource(strings = {"PKCS12", "JKS"})
  void aStoreKeepsEveryEntryUnderItsNewPassphrase(String type) throws Exception {
    new Stores(shell, type)
        .key("alice", "alice.key")
        .ecKey("web")
        .trusted("friend", "bob.key")
        .save("a.store");
    String before = shell.run("inspect a.store --passphrase-file old.txt").ok().out();
    shell
        .run("passphrase a.store --passphrase-file old.txt --remove")
        .fails(2, "needs a passphrase");
    shell.run("passphrase a.store --passphrase-file old.txt --new-passphrase-file new.txt").ok();
    assertThat(shell.run("inspect a.store --passphrase-file new.txt").ok().out()).isEqualTo(before);
    assertThat(Stores.load(shell.path("a.store"), "web", "another").getCertificateChain())
        .hasSize(2);
  }
}
