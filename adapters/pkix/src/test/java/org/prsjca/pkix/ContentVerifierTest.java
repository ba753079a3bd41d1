package org.prsjca.pkix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.prsjca.pkix.Party.FUTURE;
import static org.prsjca.pkix.Party.PAST;
import static org.prsjca.pkix.Party.PRS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.util.HexFormat;
import java.util.List;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.X509v1CertificateBuilder;
import org.bouncycastle.cert.crmf.CertificateRequestMessageBuilder;
import org.bouncycastle.cert.ocsp.BasicOCSPRespBuilder;
import org.bouncycastle.cert.ocsp.CertificateID;
import org.bouncycastle.cert.ocsp.OCSPReqBuilder;
import org.bouncycastle.cert.ocsp.RespID;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.ContentVerifier;
import org.bouncycastle.operator.ContentVerifierProvider;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.RuntimeOperatorException;
import org.bouncycastle.operator.bc.BcDigestCalculatorProvider;
import org.bouncycastle.pkcs.PKCS10CertificationRequestBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prsjca.ReSigner;
import org.prsjca.spec.ReKeyParameterSpec;

@ParameterizedClass
@ValueSource(strings = {"PRS-BLS", "PRS-Waters"})
class ContentVerifierTest {
  private final String scheme;
  private final Party a;
  private final Party b;

  ContentVerifierTest(String scheme) throws Exception {
    this.scheme = scheme;
    a = new Party(scheme, "A");
    b = new Party(scheme, "B");
  }

  enum Issued {
    CERTIFICATE,
    VERSION_1_CERTIFICATE,
    CRL,
    OCSP_BY_NAME,
    OCSP_BY_LONG_NAME,
    OCSP_BY_KEY
  }

  enum Request {
    PKCS10,
    PKCS10_WITHOUT_NAME,
    CRMF,
    CRMF_WITHOUT_NAME,
    OCSP
  }

  @ParameterizedTest
  @EnumSource
  void theLowerOfCapAndAlgorithmDecides(Issued kind) throws Exception {
    assertThat(passes(kind, a.signer("-L3"), a.upTo(1))).isTrue();
    assertThat(passes(kind, a.signer("-L3"), b.upTo(3))).isFalse();
    assertThat(passes(kind, translated("-L16", 2), b.upTo(2))).isTrue();
    assertThat(passes(kind, translated("-L16", 2), b.upTo(1))).isFalse();
    assertThat(passes(kind, translated("-L16", 3), b.upTo(2))).isFalse();
    assertThat(passes(kind, translated("-L2", 3), b.upTo(64))).isFalse();
    assertThat(passes(kind, translated("", 2), b.upTo(64))).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void aRequestPassesAtLevelOneOnly(Request kind) throws Exception {
    var generous = new PrsContentVerifierProvider(b.keyInfo(), 16);
    assertThat(passes(kind, b.signer("-L3"), generous)).isTrue();
    assertThat(passes(kind, a.signer("-L3"), generous)).isFalse();
    assertThat(passes(kind, translated("-L3", 2), generous)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "30",
        "3084ffffffff0284ffffffff00",
        "3080a0ff",
        "30020200",
        "0400",
        "30847fffff0002847ffffe0000",
        "3003a10100",
        "3002a100"
      })
  void otherContentPassesAtLevelOneOnly(String hex) throws Exception {
    byte[] content = HexFormat.of().parseHex(hex);
    ContentVerifier verifier = b.upTo(2).get(b.signer("-L2").getAlgorithmIdentifier());
    assertThat(passes(content, translated("-L2", 2), verifier)).isFalse();
    assertThat(passes(content, b.signer("-L2"), verifier)).isTrue();
  }

  @Test
  void everyNameHasTheProvidersOid() throws Exception {
    for (int level = 0; level <= 16; level++) {
      String suffix = level == 0 ? "" : "-L" + level;
      AlgorithmIdentifier identifier = a.signer(suffix).getAlgorithmIdentifier();
      assertThat(identifier.getParameters()).isNull();
      assertThat(PRS.getService("Signature", identifier.getAlgorithm().getId()).getAlgorithm())
          .isEqualTo(scheme + suffix);
    }
  }

  @Test
  void aSignerServesAgainUntilItsKeyIsDestroyed() throws Exception {
    ContentSigner signer = a.signer("-l2");
    assertThat(a.crl(signer).isSignatureValid(a.upTo(1))).isTrue();
    assertThat(a.crl(signer).isSignatureValid(a.upTo(1))).isTrue();
    a.keys.getPrivate().destroy();
    assertThatThrownBy(signer::getSignature)
        .isInstanceOf(RuntimeOperatorException.class)
        .hasMessageContaining("destroyed");
  }

  @Test
  void aWrongAlgorithmIsNamed() throws Exception {
    Party other = new Party(scheme.equals("PRS-BLS") ? "PRS-Waters" : "PRS-BLS", "other");
    var oid = a.signer("-L2").getAlgorithmIdentifier().getAlgorithm();
    assertThatThrownBy(() -> a.signer("-L17")).hasMessageContaining("no PRS signature algorithm");
    assertThatThrownBy(() -> new PrsContentSigner(scheme, other.keys.getPrivate()))
        .isInstanceOf(OperatorCreationException.class);
    assertThatThrownBy(() -> other.certificate.isSignatureValid(a.upTo(1)))
        .hasMessageContaining("signed with " + other.scheme + ", but the key is for " + scheme);
    assertThatThrownBy(() -> a.upTo(1).get(new AlgorithmIdentifier(oid, new ASN1Integer(1L))))
        .hasMessageContaining("has no parameters");
    assertThat(a.upTo(1).get(new AlgorithmIdentifier(oid, DERNull.INSTANCE))).isNotNull();
  }

  @Test
  void aWrongKeyOrCapIsRefusedAtOnce() throws Exception {
    PublicKey ec = KeyPairGenerator.getInstance("EC").generateKeyPair().getPublic();
    var damaged = new SubjectPublicKeyInfo(a.keyInfo().getAlgorithm(), new byte[144]);
    assertThatThrownBy(() -> new PrsContentVerifierProvider(ec, 1))
        .hasMessageContaining("not a PRS key: its algorithm is EC");
    assertThatThrownBy(() -> new PrsContentVerifierProvider(damaged, 1))
        .isInstanceOf(OperatorCreationException.class)
        .hasMessageContaining("invalid " + scheme + " key");
    assertThatThrownBy(() -> a.upTo(0)).isInstanceOf(IllegalArgumentException.class);
  }

  private boolean passes(Issued kind, ContentSigner signer, ContentVerifierProvider verifier)
      throws Exception {
    BigInteger serial = BigInteger.TWO.pow(158);
    return switch (kind) {
      case CERTIFICATE -> a.certificateBuilder(FUTURE).build(signer).isSignatureValid(verifier);
      case VERSION_1_CERTIFICATE ->
          new X509v1CertificateBuilder(a.name, serial, PAST, FUTURE, a.name, a.keyInfo())
              .build(signer)
              .isSignatureValid(verifier);
      case CRL -> a.crl(signer).isSignatureValid(verifier);
      case OCSP_BY_NAME, OCSP_BY_LONG_NAME, OCSP_BY_KEY -> {
        X500Name name =
            kind == Issued.OCSP_BY_NAME ? a.name : new X500Name("DC=" + "a".repeat(999));
        var sha1 = new BcDigestCalculatorProvider().get(CertificateID.HASH_SHA1);
        yield new BasicOCSPRespBuilder(
                kind == Issued.OCSP_BY_KEY ? new RespID(a.keyInfo(), sha1) : new RespID(name))
            .build(signer, new X509CertificateHolder[0], PAST)
            .isSignatureValid(verifier);
      }
    };
  }

  /** The request claims to be B's. */
  private boolean passes(Request kind, ContentSigner signer, ContentVerifierProvider verifier)
      throws Exception {
    if (List.of(Request.PKCS10, Request.PKCS10_WITHOUT_NAME).contains(kind)) {
      X500Name name = kind == Request.PKCS10 ? b.name : new X500Name("");
      return new PKCS10CertificationRequestBuilder(name, b.keyInfo())
          .build(signer)
          .isSignatureValid(verifier);
    }
    if (kind == Request.OCSP) {
      return new OCSPReqBuilder()
          .setRequestorName(b.name)
          .build(signer, new X509CertificateHolder[0])
          .isSignatureValid(verifier);
    }
    var builder = new CertificateRequestMessageBuilder(BigInteger.ONE).setPublicKey(b.keyInfo());
    if (kind == Request.CRMF) {
      builder.setSubject(b.name);
    } else {
      builder.setAuthInfoSender(new GeneralName(b.name));
    }
    return builder
        .setProofOfPossessionSigningKeySigner(signer)
        .build()
        .isValidSigningKeyPOP(verifier);
  }

  private static boolean passes(byte[] content, ContentSigner signer, ContentVerifier verifier)
      throws Exception {
    signer.getOutputStream().write(content);
    verifier.getOutputStream().write(content);
    return verifier.verify(signer.getSignature());
  }

  /** A signs, and a proxy that heeds no name translates to B at this level. */
  private ContentSigner translated(String suffix, int level) throws Exception {
    ContentSigner byA = a.signer(suffix);
    ReSigner proxy = ReSigner.getInstance(scheme, PRS);
    proxy.init(new ReKeyParameterSpec(a.reKeyTo(b), level));
    var content = new ByteArrayOutputStream();
    return new ContentSigner() {
      @Override
      public AlgorithmIdentifier getAlgorithmIdentifier() {
        return byA.getAlgorithmIdentifier();
      }

      @Override
      public OutputStream getOutputStream() {
        return content;
      }

      @Override
      public byte[] getSignature() {
        try {
          content.writeTo(byA.getOutputStream());
          proxy.update(content.toByteArray());
          return proxy.reSign(byA.getSignature());
        } catch (GeneralSecurityException | IOException e) {
          throw new AssertionError(e);
        }
      }
    };
  }
}
