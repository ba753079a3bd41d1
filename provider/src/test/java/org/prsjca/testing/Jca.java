package org.prsjca.testing;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import org.prsjca.ReKey;
import org.prsjca.ReSigner;
import org.prsjca.spec.LevelParameterSpec;
import org.prsjca.spec.ReKeyParameterSpec;

/** One-line JCA calls for one provider and scheme. */
public record Jca(Provider provider, String scheme) {

  public KeyPair keyPair() throws GeneralSecurityException {
    return KeyPairGenerator.getInstance(scheme, provider).generateKeyPair();
  }

  public KeyFactory keys() throws GeneralSecurityException {
    return KeyFactory.getInstance(scheme, provider);
  }

  public PublicKey publicKey(byte[] der) throws GeneralSecurityException {
    return keys().generatePublic(new X509EncodedKeySpec(der));
  }

  public PrivateKey privateKey(byte[] der) throws GeneralSecurityException {
    return keys().generatePrivate(new PKCS8EncodedKeySpec(der));
  }

  public ReKey reKey(PublicKey from, PrivateKey to) throws GeneralSecurityException {
    return ReSigner.getInstance(scheme, provider).generateReKey(from, to);
  }

  public byte[] sign(PrivateKey key, byte[] message, int level) throws GeneralSecurityException {
    Signature signer = Signature.getInstance(scheme, provider);
    signer.setParameter(new LevelParameterSpec(level));
    signer.initSign(key);
    signer.update(message);
    return signer.sign();
  }

  public byte[] reSign(ReKey key, byte[] message, byte[] signature)
      throws GeneralSecurityException {
    ReSigner proxy = ReSigner.getInstance(scheme, provider);
    proxy.init(new ReKeyParameterSpec(key));
    proxy.update(message);
    return proxy.reSign(signature);
  }

  public boolean verify(int maxLevel, PublicKey key, byte[] message, byte[] signature)
      throws GeneralSecurityException {
    Signature verifier = Signature.getInstance(scheme + "-L" + maxLevel, provider);
    verifier.initVerify(key);
    verifier.update(message);
    return verifier.verify(signature);
  }
}
