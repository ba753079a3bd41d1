package org.prsjca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.security.KeyFactory;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.cert.jcajce.JcaX509v2CRLBuilder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.pkcs.jcajce.JcaPKCS10CertificationRequestBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prsjca.PrsScheme;
import org.prsjca.cli.format.Jca;
import org.prsjca.cli.text.PemText;

class ConvertTest {
  private static final X500Principal NAME = new X500Principal("CN=A\033[31m");

  private Shell shell;
  private PublicKey bob;
  private ContentSigner signer;

  @BeforeEach
  void issue(@TempDir Path folder) throws Exception {
    shell = new Shell(folder).withCast("bls");
    KeyFactory keys = Jca.keyFactory(PrsScheme.BLS);
    PublicKey alice = keys.generatePublic(new X509EncodedKeySpec(shell.der("alice.pub")));
    bob = keys.generatePublic(new X509EncodedKeySpec(shell.der("bob.pub")));
    signer =
        Authority.signer(keys.generatePrivate(new PKCS8EncodedKeySpec(shell.der("alice.key"))));
    Date date = Date.from(Instant.EPOCH);
    byte[] certificate =
        new JcaX509v3CertificateBuilder(NAME, BigInteger.TEN, date, date, NAME, alice)
            .build(signer)
            .getEncoded();
    shell.write("a.pem", PemText.encode("CERTIFICATE", certificate));
    shell.write("a.crl", new JcaX509v2CRLBuilder(NAME, date).build(signer).getEncoded());
  }

  @Test
  void theResultKeepsItsFormAndVerifiesUnderTheNewKey() throws Exception {
    shell.run("convert --rekey ab.rekey a.pem -o b.pem").ok();
    shell.run("convert --rekey ab.rekey a.crl -o b.crl").ok();
    assertThat(shell.text("b.pem")).startsWith("-----BEGIN CERTIFICATE");
    assertThat(shell.bytes("b.crl")).startsWith(0x30);
    CertificateFactory x509 = CertificateFactory.getInstance("X.509");
    x509.generateCertificate(new ByteArrayInputStream(shell.bytes("b.pem")))
        .verify(bob, Jca.PROVIDER);
    ((X509CRL) x509.generateCRL(new ByteArrayInputStream(shell.bytes("b.crl"))))
        .verify(bob, Jca.PROVIDER);

    shell.run("convert --rekey ab.rekey b.pem -o c.pem").fails(1, "invalid input");
  }

  @Test
  void aCertificateServesAsAPublicKeyAndItsNamesAreEscaped() {
    shell.run("verify --pub a.pem doc.txt").ok();
    assertThat(shell.run("inspect a.pem").ok().out())
        .contains("CN=A\\u001b[31m", "PRS-BLS-L3")
        .doesNotContain("\033");
    assertThat(shell.run("inspect a.crl").ok().out()).contains("CRL", "PRS-BLS-L3");
  }

  @Test
  void bundlesTrustedCertificatesAndRequestsAreRead() throws Exception {
    byte[] der = shell.der("a.pem");
    var certificate =
        CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der));
    byte[] bundle =
        CertificateFactory.getInstance("X.509")
            .generateCertPath(List.of(certificate))
            .getEncoded("PKCS7");
    byte[] trust = new DERSequence(new DERSequence(KeyPurposeId.id_kp_serverAuth)).getEncoded();
    shell.write("der.p7b", bundle);
    shell.write("pem.p7b", PemText.encode("PKCS7", bundle));
    shell.write(
        "trusted.pem",
        PemText.encode(
            "TRUSTED CERTIFICATE", org.bouncycastle.util.Arrays.concatenate(der, trust)));
    for (String name : List.of("der.p7b", "pem.p7b", "trusted.pem")) {
      assertThat(shell.run("verify --pub " + name + " doc.txt").ok().err()).isEmpty();
      assertThat(shell.run("inspect " + name).ok().out())
          .isEqualTo(shell.run("inspect a.pem").out());
      shell.run("convert --rekey ab.rekey --force -o " + name + " " + name).ok();
      shell.run("verify --pub bob.pub --max-level 2 --x509 " + name).ok();
    }
    assertThat(shell.der("trusted.pem")).endsWith(trust);

    byte[] request =
        new JcaPKCS10CertificationRequestBuilder(NAME, certificate.getPublicKey())
            .build(signer)
            .getEncoded();
    shell.write("a.csr", PemText.encode("NEW CERTIFICATE REQUEST", request));
    shell.run("verify --pub a.csr doc.txt").ok();
    assertThat(shell.run("inspect a.csr").ok().out())
        .contains("certificate request", "CN=A", "fingerprint");
    shell.run("convert --rekey ab.rekey a.csr -o c.pem").fails(2, "this is a certificate request");
  }

  @Test
  void aCutOffBlockIsNotDropped() throws IOException {
    shell.write("cut.pem", shell.text("a.pem") + shell.text("a.pem").substring(0, 100));
    shell.run("convert --rekey ab.rekey cut.pem -o b.pem").fails(2, "END line");
  }

  @Test
  void aChainGivesItsOnlyPrsKeyAndSaysSo() throws Exception {
    PublicKey ec = KeyPairGenerator.getInstance("EC").generateKeyPair().getPublic();
    Date date = Date.from(Instant.EPOCH);
    byte[] leaf =
        new JcaX509v3CertificateBuilder(NAME, BigInteger.ONE, date, date, NAME, ec)
            .build(signer)
            .getEncoded();
    shell.write("leaf.der", leaf);
    shell.run("verify --pub leaf.der doc.txt").fails(2, "a certificate for an EC key");
    shell.write("chain.der", org.bouncycastle.util.Arrays.concatenate(leaf, shell.der("a.pem")));
    assertThat(shell.run("verify --pub chain.der doc.txt").ok().err())
        .contains("only PRS certificate");
  }
}
