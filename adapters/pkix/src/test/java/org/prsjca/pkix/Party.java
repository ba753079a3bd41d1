package org.prsjca.pkix;

import java.math.BigInteger;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Provider;
import java.time.Instant;
import java.util.Arrays;
import java.util.Date;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509CRLHolder;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.X509v2CRLBuilder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cms.SignerId;
import org.bouncycastle.cms.SignerInformationVerifier;
import org.bouncycastle.operator.ContentSigner;
import org.prsjca.ReKey;
import org.prsjca.ReSigner;
import org.prsjca.provider.PrsProvider;

/** A key with a self-signed certificate. */
final class Party {
  static final Provider PRS = new PrsProvider();
  static final Date PAST = Date.from(Instant.parse("2020-01-01T00:00:00Z"));
  static final Date FUTURE = Date.from(Instant.parse("2999-01-01T00:00:00Z"));

  final String scheme;
  final X500Name name;
  final KeyPair keys;
  final X509CertificateHolder certificate;

  Party(String scheme, String name) throws Exception {
    this.scheme = scheme;
    this.name = new X500Name("CN=" + name);
    this.keys = KeyPairGenerator.getInstance(scheme, PRS).generateKeyPair();
    this.certificate = certificateBuilder(FUTURE).build(signer(""));
  }

  SubjectPublicKeyInfo keyInfo() {
    return SubjectPublicKeyInfo.getInstance(keys.getPublic().getEncoded());
  }

  /** A certificate for the same BLS key, in the form that the Internet Computer gives it. */
  X509CertificateHolder internetComputerCertificate() throws Exception {
    var arc = new ASN1ObjectIdentifier("1.3.6.1.4.1.44668.5.3");
    var key =
        new SubjectPublicKeyInfo(
            new AlgorithmIdentifier(arc.branch("1.2.1"), arc.branch("2.1")),
            Arrays.copyOf(keyInfo().getPublicKeyData().getBytes(), 96));
    return new X509v3CertificateBuilder(name, BigInteger.ONE, PAST, FUTURE, name, key)
        .build(signer(""));
  }

  X509v3CertificateBuilder certificateBuilder(Date end) {
    return new X509v3CertificateBuilder(name, BigInteger.ONE, PAST, end, name, keyInfo());
  }

  X509CRLHolder crl(ContentSigner signer) {
    var builder = new X509v2CRLBuilder(name, PAST);
    for (int serial = 2; serial < 50; serial++) {
      builder.addCRLEntry(BigInteger.valueOf(serial), PAST, 0);
    }
    return builder.build(signer);
  }

  ContentSigner signer(String suffix) throws Exception {
    return new PrsContentSigner(scheme + suffix, keys.getPrivate());
  }

  SignerId id() {
    return new SignerId(name, BigInteger.ONE);
  }

  PrsContentVerifierProvider upTo(int level) throws Exception {
    return new PrsContentVerifierProvider(certificate, level);
  }

  SignerInformationVerifier cmsUpTo(int level) throws Exception {
    return upTo(level).forCms();
  }

  ReKey reKeyTo(Party to) throws Exception {
    return ReSigner.getInstance(scheme, PRS).generateReKey(keys.getPublic(), to.keys.getPrivate());
  }
}
