package org.prsjca.pkix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.prsjca.pkix.Party.FUTURE;
import static org.prsjca.pkix.Party.PRS;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.security.InvalidKeyException;
import java.security.KeyStore;
import java.security.Provider;
import java.security.Security;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateHolder;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.CMSSignedDataGenerator;
import org.bouncycastle.cms.jcajce.JcaSignerInfoGeneratorBuilder;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.operator.jcajce.JcaDigestCalculatorProviderBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.prsjca.ReKey;
import org.prsjca.ReSigner;
import org.prsjca.x509.CertificateConverter;

/** All other tests run with no provider installed. */
class ProvidersTest {
  private static final char[] PASSWORD = {'p'};

  /** Claims the algorithms, and can run none. */
  private static final class Broken extends Provider {
    private static final long serialVersionUID = 1L;

    Broken() {
      super("Broken", "1", "");
      put("Signature.PRS-BLS", "no.such.Class");
    }
  }

  @AfterEach
  void uninstall() {
    List.of("BC", "PRS", "Broken").forEach(Security::removeProvider);
  }

  @Test
  void aNamedProviderComesBeforeAnInstalledOneAndThatBeforeOurOwn() throws Exception {
    Party a = new Party("PRS-BLS", "A");
    Party b = new Party("PRS-BLS", "B");
    Security.addProvider(new Broken());
    assertThatThrownBy(() -> a.signer("-L2")).hasMessageContaining("Broken");
    assertThatThrownBy(() -> a.upTo(1)).hasMessageContaining("Broken");

    var generator = new CMSSignedDataGenerator();
    generator.addSignerInfoGenerator(
        new JcaSignerInfoGeneratorBuilder(new JcaDigestCalculatorProviderBuilder().build())
            .build(new PrsContentSigner("PRS-BLS-L2", a.keys.getPrivate(), PRS), a.certificate));
    CMSSignedData byA = generator.generate(new CMSProcessableByteArray(new byte[1]));
    assertThatThrownBy(() -> new CMSTranslator(a.reKeyTo(b)).translate(byA, a.id(), b.certificate))
        .hasMessageContaining("Broken");
    CMSSignedData byB = new CMSTranslator(a.reKeyTo(b), PRS).translate(byA, a.id(), b.certificate);
    Security.removeProvider("Broken");
    var underB = b.cmsUpTo(2);
    assertThat(byB.verifySignatures(id -> underB)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theJdksCertificatesAndTheirKeysServe(boolean installed) throws Exception {
    if (installed) {
      Security.addProvider(PRS);
    }
    Party a = new Party("PRS-Waters", "A");
    Party b = new Party("PRS-Waters", "B");
    X509Certificate issued = read(a.certificateBuilder(FUTURE).build(a.signer("-L2")));
    X509Certificate converted = new CertificateConverter(a.reKeyTo(b), PRS).convert(issued);
    var underB = new PrsContentVerifierProvider(read(b.certificate).getPublicKey(), 2);
    assertThat(new JcaX509CertificateHolder(converted).isSignatureValid(underB)).isTrue();
    assertThat(new JcaX509CertificateHolder(issued).isSignatureValid(underB)).isFalse();
  }

  @Test
  void anInternetComputerKeyServesInEveryForm() throws Exception {
    X509CertificateHolder own = new Party("PRS-BLS", "A").internetComputerCertificate();
    X509CertificateHolder other = new Party("PRS-BLS", "A").certificate;
    for (var verifier :
        List.of(
            new PrsContentVerifierProvider(own, 1),
            new PrsContentVerifierProvider(own.getSubjectPublicKeyInfo(), 1),
            new PrsContentVerifierProvider(read(own).getPublicKey(), 1))) {
      assertThat(own.isSignatureValid(verifier)).isTrue();
      assertThat(other.isSignatureValid(verifier)).isFalse();
    }
  }

  /** One test, since nothing undoes the registration. */
  @Test
  void bouncyCastleDecodesOurKeysAfterOneCall() throws Exception {
    var bc = new BouncyCastleProvider();
    Security.insertProviderAt(bc, 1);
    List<Party> parties = List.of(new Party("PRS-BLS", "A"), new Party("PRS-Waters", "B"));
    for (Party party : parties) {
      X509Certificate certificate = read(party.certificate);
      assertThat(certificate.getPublicKey()).isNull();
      assertThatThrownBy(() -> new PrsContentVerifierProvider(certificate.getPublicKey(), 1))
          .hasMessageContaining("PrsKeyInfo.register");
      var fromHolder = new PrsContentVerifierProvider(new JcaX509CertificateHolder(certificate), 1);
      assertThat(party.certificate.isSignatureValid(fromHolder)).isTrue();

      // The library says what is wrong with the null, and converts without that key.
      Party to = new Party(party.scheme, "C");
      ReSigner proxy = ReSigner.getInstance(party.scheme, PRS);
      assertThatThrownBy(
              () -> proxy.generateReKey(certificate.getPublicKey(), to.keys.getPrivate()))
          .isInstanceOf(InvalidKeyException.class)
          .hasMessageContaining("Bouncy Castle");
      X509Certificate issued = read(party.certificateBuilder(FUTURE).build(party.signer("-L2")));
      X509Certificate converted = new CertificateConverter(party.reKeyTo(to), PRS).convert(issued);
      assertThat(new JcaX509CertificateHolder(converted).isSignatureValid(to.upTo(2))).isTrue();
    }

    PrsKeyInfo.register(bc);
    for (Party party : parties) {
      assertThat(read(party.certificate).getPublicKey()).isEqualTo(party.keys.getPublic());
      ReKey reKey = party.reKeyTo(new Party(party.scheme, "C"));
      assertThat(BouncyCastleProvider.getPrivateKey(PrivateKeyInfo.getInstance(reKey.getEncoded())))
          .isEqualTo(reKey);
    }

    Security.addProvider(PRS);
    Party party = parties.get(0);
    read(party.certificate).verify(party.keys.getPublic());
    read(party.certificate).verify(read(party.internetComputerCertificate()).getPublicKey());
    assertThat(storedAndLoaded(party).getKey("key", PASSWORD)).isEqualTo(party.keys.getPrivate());
  }

  private static KeyStore storedAndLoaded(Party party) throws Exception {
    KeyStore store = KeyStore.getInstance("PKCS12", "BC");
    store.load(null, null);
    store.setKeyEntry(
        "key", party.keys.getPrivate(), PASSWORD, new Certificate[] {read(party.certificate)});
    var file = new ByteArrayOutputStream();
    store.store(file, PASSWORD);
    KeyStore loaded = KeyStore.getInstance("PKCS12", "BC");
    loaded.load(new ByteArrayInputStream(file.toByteArray()), PASSWORD);
    return loaded;
  }

  private static X509Certificate read(X509CertificateHolder holder) throws Exception {
    return (X509Certificate)
        CertificateFactory.getInstance("X.509")
            .generateCertificate(new ByteArrayInputStream(holder.getEncoded()));
  }
}
