package org.prsjca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PublicKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prsjca.PrsScheme;
import org.prsjca.cli.format.Jca;

/** What validators make of a cross certificate is tested with the library. */
class CrossSignTest {
  private static final String CROSS_SIGN = "cross-sign --issuer a.pem --pub k.pub -o cross.pem ";

  private Shell shell;
  private Chain chain;

  @BeforeEach
  void delegate(@TempDir Path folder) throws Exception {
    shell = new Shell(folder).withCast("bls");
    shell.environment.put("PRS_PASSPHRASE", Stores.PASSPHRASE);
    chain = new Chain(shell);
    shell.write("a.pem", Chain.pem(authority("A", chain.alice.publicKey()).getEncoded()));
    shell.run("rekey --from a.pem --fresh k.pub -o a.rekey").ok();
  }

  @ParameterizedTest
  @CsvSource({
    "RSA, PKCS12",
    "EC, JKS",
    "Ed25519, PKCS12",
    "PRS-BLS, PKCS12",
    "EC, one file",
    "RSA, two files",
    "PRS-BLS, two files"
  })
  void aRootOfAnyKindSignsFromAnyKindOfFile(String algorithm, String form) throws Exception {
    KeyPair root = keys(algorithm);
    String options = save(root, form);
    Shell.Result result = run(options + " --days 9 --permit-dns=a.example").ok();

    X509Certificate cross = cross();
    cross.verify(root.getPublic(), algorithm.startsWith("PRS") ? Jca.PROVIDER : null);
    assertThat(cross.getTBSCertificate()).containsSequence(shell.der("k.pub"));
    assertThat(Duration.between(cross.getNotBefore().toInstant(), cross.getNotAfter().toInstant()))
        .hasDays(9);
    assertThat(result.out())
        .contains("for CN=A", "CN=B", "within a.example", cross.getSerialNumber().toString(16));
    assertThat(result.err()).isEmpty();
  }

  @Test
  void itCarriesItsLimitsAndWarnsOfWhatTheUserMayNotExpect() throws Exception {
    String root = save(keys("EC"), "one file");
    assertThat(run(root + " --days 2000000000").ok().err())
        .contains("lasts less than", "can now certify any name");
    run(root
            + " -f --days 1 --permit-dns=a.example --path-length 0 --crl-url=http://b.example/b.crl")
        .ok();
    assertThat(cross().getBasicConstraints()).isZero();
    assertThat(cross().getExtensionValue(Extension.nameConstraints.getId()))
        .asString()
        .contains("a.example");
    assertThat(cross().getExtensionValue(Extension.cRLDistributionPoints.getId()))
        .asString()
        .endsWith("http://b.example/b.crl");
  }

  @Test
  void badOptionsGetAClearErrorAndNoFile() throws Exception {
    String root = save(keys("EC"), "one file");
    run(root).fails(2, "--days");
    run(root + " --days 0").fails(2, "1 or more");
    run(root + " --days 90d").fails(2, "--days", "90d");
    root += " --days 1 ";
    run(root + "--permit-dns=*.a.example").fails(2, "no domain name");
    run(root + "--permit-ip=10.1.2.3").fails(2, "no range");
    run(root + "--path-length=-1").fails(2, "0 or more");
    run(root + "--crl-url=b.example/b.crl").fails(2, "http, https or ldap");
    run(root + "--crl-url=http://b.example/%").fails(2, "no URL");
    shell.run(CROSS_SIGN.replace("k.pub", "alice.pub") + root).fails(2, "needs a fresh key");
    shell.run(CROSS_SIGN.replace("a.pem", "alice.pub") + root).fails(2, "needs a certificate");
    shell.run(CROSS_SIGN.replace("cross.pem", "root.pem -f") + root).fails(2, "is an input");
    assertThat(shell.path("cross.pem")).doesNotExist();
  }

  @Test
  void aBadRootGetsAClearErrorAndNoFile() throws Exception {
    KeyPair root = keys("EC");
    save(root, "two files");
    run("--days 1 --ca root.pem").fails(2, "no private key", "--ca-key");
    run("--days 1 --ca root.key").fails(2, "an EC private key", "a key store or a certificate");
    String other = "--days 1 --ca root.pem --ca-key other.key";
    shell.write("other.key", Chain.pem("PRIVATE KEY", keys("EC").getPrivate().getEncoded()));
    run(other).fails(2, "does not belong");
    shell.write("other.key", shell.text("bob.key"));
    run(other).fails(2, "suits its certificate");
    var inner = PrivateKeyInfo.getInstance(root.getPrivate().getEncoded()).getPrivateKey();
    shell.write("other.key", Chain.pem("EC PRIVATE KEY", inner.getOctets()));
    run(other).fails(2, "openssl pkcs8 -topk8");

    new Stores(shell, "JKS").ecKey("one").ecKey("two").trusted("bob", "bob.key").save("s.jks");
    run("--days 1 --ca s.jks").fails(2, "several entries", "one, two");
    run("--days 1 --ca s.jks --alias=three").fails(2, "no entry is called three");
    run("--days 1 --ca s.jks --alias=bob").fails(2, "no private key");
    run("--days 1 --ca s.jks --alias=one").fails(2, "the root's certificate is not an authority's");
    shell.environment.put("PRS_PASSPHRASE", "another");
    run("--days 1 --ca s.jks --alias=one").fails(2, "wrong passphrase");
    assertThat(shell.path("cross.pem")).doesNotExist();
  }

  private Shell.Result run(String options) {
    return shell.run(CROSS_SIGN + options);
  }

  private X509Certificate cross() throws Exception {
    return (X509Certificate)
        CertificateFactory.getInstance("X.509")
            .generateCertificate(new ByteArrayInputStream(shell.bytes("cross.pem")));
  }

  private static KeyPair keys(String algorithm) throws Exception {
    if (algorithm.startsWith("PRS")) {
      return Jca.generateKeyPair(PrsScheme.BLS);
    }
    KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
    if (algorithm.equals("RSA")) {
      generator.initialize(2048);
    }
    return generator.generateKeyPair();
  }

  /** Saves the root, and gives the options that name it. */
  private String save(KeyPair root, String form) throws Exception {
    X509Certificate certificate = authority("B", root.getPublic());
    String pem = Chain.pem(certificate.getEncoded());
    String key = Chain.pem("PRIVATE KEY", root.getPrivate().getEncoded());
    if (form.endsWith("file") || form.endsWith("files")) {
      boolean apart = form.equals("two files");
      shell.write("root.pem", apart ? pem : key + pem);
      shell.write("root.key", key);
      return "--ca root.pem" + (apart ? " --ca-key root.key" : "");
    }
    KeyStore store = KeyStore.getInstance(form);
    store.load(null, null);
    char[] passphrase = Stores.PASSPHRASE.toCharArray();
    store.setKeyEntry("root", root.getPrivate(), passphrase, new Certificate[] {certificate});
    try (var out = Files.newOutputStream(shell.path("root.store"))) {
      store.store(out, passphrase);
    }
    return "--ca root.store";
  }

  /** Valid for 30 days. Nothing looks at who has signed it. */
  private X509Certificate authority(String name, PublicKey key) throws Exception {
    var subject = new X500Principal("CN=" + name);
    Instant start = Instant.now().minusSeconds(60);
    Date end = Date.from(start.plus(Duration.ofDays(30)));
    return new JcaX509CertificateConverter()
        .getCertificate(
            new JcaX509v3CertificateBuilder(
                    subject, BigInteger.ONE, Date.from(start), end, subject, key)
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(true))
                .build(Authority.signer(chain.alice)));
  }
}
