package org.prsjca.cli;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Date;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.OperatorCreationException;
import org.prsjca.cli.format.Jca;
import org.prsjca.pkix.PrsContentSigner;

/** Signs certificates with PRS-BLS-L3. */
final class Authority {

  private Authority() {}

  static X509Certificate issue(String issuer, PrivateKey key, String subject, PublicKey subjectKey)
      throws GeneralSecurityException {
    return issue(issuer, signer(key), subject, subjectKey);
  }

  static X509Certificate issue(
      String issuer, ContentSigner signer, String subject, PublicKey subjectKey)
      throws GeneralSecurityException {
    Date date = Date.from(Instant.EPOCH);
    return new JcaX509CertificateConverter()
        .getCertificate(
            new JcaX509v3CertificateBuilder(
                    new X500Principal("CN=" + issuer),
                    BigInteger.ONE,
                    date,
                    date,
                    new X500Principal("CN=" + subject),
                    subjectKey)
                .build(signer));
  }

  static ContentSigner signer(PrivateKey key) {
    try {
      return new PrsContentSigner("PRS-BLS-L3", key, Jca.PROVIDER);
    } catch (OperatorCreationException e) {
      throw new AssertionError(e);
    }
  }
}
