package org.prsjca.it;

import java.security.KeyPair;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import org.prsjca.ReSigner;
import org.prsjca.x509.CertificateConverter;

/**
 * Someone to whom a converted root has delegated. It signs in the root's name, and its work is
 * converted twice, so that it reaches the anchor at level 3.
 */
record Delegate(Issuer issuer, CertificateConverter toRoot, CertificateConverter toAnchor) {
  static Delegate of(Pki pki) throws Exception {
    Issuer root = pki.root();
    KeyPair own = Issuer.newKeys("PRS-BLS");
    // With the root's public key, what it issues has the root's key identifier.
    var keys = new KeyPair(root.keys().getPublic(), own.getPrivate());
    return new Delegate(
        new Issuer(root.name(), keys, root.algorithm()),
        new CertificateConverter(
            ReSigner.getInstance("PRS-BLS")
                .generateReKey(own.getPublic(), root.keys().getPrivate())),
        pki.converter());
  }

  X509Certificate convert(X509Certificate certificate) throws Exception {
    return toAnchor.convert(toRoot.convert(certificate));
  }

  X509CRL convert(X509CRL crl) throws Exception {
    return toAnchor.convert(toRoot.convert(crl));
  }

  byte[] convert(byte[] ocspResponse) throws Exception {
    return toAnchor.convertOcspResponse(toRoot.convertOcspResponse(ocspResponse));
  }
}
