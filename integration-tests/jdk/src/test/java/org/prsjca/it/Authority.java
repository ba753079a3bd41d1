package org.prsjca.it;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.security.Security;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Date;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.cert.jcajce.JcaX509CRLConverter;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v2CRLBuilder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.OperatorCreationException;
import org.prsjca.ReKey;
import org.prsjca.ReSigner;
import org.prsjca.pkix.PrsContentSigner;
import org.prsjca.provider.PrsProvider;

/** A certificate authority that issues with Bouncy Castle's builders. */
record Authority(X500Principal name, KeyPair keys, String algorithm) {
  private static final Date START = Date.from(Instant.parse("2020-01-01T00:00:00Z"));
  private static final Date END = Date.from(Instant.parse("2120-01-01T00:00:00Z"));

  static Authority of(String name, String scheme, String suffix) throws GeneralSecurityException {
    Security.addProvider(new PrsProvider());
    return new Authority(
        new X500Principal(name),
        KeyPairGenerator.getInstance(scheme).generateKeyPair(),
        scheme + suffix);
  }

  ReKey reKeyFrom(Authority other) throws GeneralSecurityException {
    return ReSigner.getInstance(algorithm).generateReKey(other.keys.getPublic(), keys.getPrivate());
  }

  X509Certificate issue(int serial, X500Principal subject, PublicKey key, boolean isAuthority)
      throws Exception {
    var builder =
        new JcaX509v3CertificateBuilder(name, BigInteger.valueOf(serial), START, END, subject, key);
    var identifiers = new JcaX509ExtensionUtils();
    builder.addExtension(Extension.basicConstraints, true, new BasicConstraints(isAuthority));
    builder.addExtension(
        Extension.subjectKeyIdentifier, false, identifiers.createSubjectKeyIdentifier(key));
    builder.addExtension(
        Extension.authorityKeyIdentifier,
        false,
        identifiers.createAuthorityKeyIdentifier(keys.getPublic()));
    return new JcaX509CertificateConverter().getCertificate(builder.build(signer()));
  }

  X509Certificate selfSigned() throws Exception {
    return issue(1, name, keys.getPublic(), true);
  }

  X509CRL revoke(int serial) throws Exception {
    var builder = new JcaX509v2CRLBuilder(name, START);
    builder.setNextUpdate(END).addCRLEntry(BigInteger.valueOf(serial), START, 0);
    var identifiers = new JcaX509ExtensionUtils();
    builder.addExtension(
        Extension.authorityKeyIdentifier,
        false,
        identifiers.createAuthorityKeyIdentifier(keys.getPublic()));
    return new JcaX509CRLConverter().getCRL(builder.build(signer()));
  }

  ContentSigner signer() {
    try {
      return new PrsContentSigner(algorithm, keys.getPrivate());
    } catch (OperatorCreationException e) {
      throw new AssertionError(e);
    }
  }
}
