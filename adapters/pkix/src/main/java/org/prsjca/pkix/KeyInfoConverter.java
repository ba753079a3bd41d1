package org.prsjca.pkix;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.jcajce.provider.util.AsymmetricKeyInfoConverter;
import org.prsjca.PrsScheme;

/** Passes Bouncy Castle's key structures to a {@link KeyFactory}. */
record KeyInfoConverter(Provider provider) implements AsymmetricKeyInfoConverter {
  @Override
  public PublicKey generatePublic(SubjectPublicKeyInfo key) throws IOException {
    try {
      return factoryFor(key.getAlgorithm())
          .generatePublic(new X509EncodedKeySpec(key.getEncoded(ASN1Encoding.DER)));
    } catch (GeneralSecurityException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public PrivateKey generatePrivate(PrivateKeyInfo key) throws IOException {
    byte[] der = key.getEncoded(ASN1Encoding.DER);
    try {
      return factoryFor(key.getPrivateKeyAlgorithm()).generatePrivate(new PKCS8EncodedKeySpec(der));
    } catch (GeneralSecurityException e) {
      throw new IOException(e.getMessage(), e);
    } finally {
      Arrays.fill(der, (byte) 0);
    }
  }

  private KeyFactory factoryFor(AlgorithmIdentifier algorithm) throws GeneralSecurityException {
    String oid = algorithm.getAlgorithm().getId();
    PrsScheme scheme =
        PrsScheme.ofKeyAlgorithm(oid)
            .orElseThrow(() -> new InvalidKeyException("not a PRS key: its algorithm is " + oid));
    return KeyFactory.getInstance(scheme.jcaName(), provider);
  }
}
