package org.prsjca.provider;

import java.security.PublicKey;
import java.util.List;
import org.prsjca.PrsPrivateKey;
import org.prsjca.scheme.SigningKey;
import org.prsjca.scheme.VerifyingKey;

final class PrivateKeyImpl extends AbstractSecretKey implements PrsPrivateKey {
  private static final long serialVersionUID = 1L;

  private final transient SigningKey key;
  private final transient PublicKey publicKey;

  PrivateKeyImpl(Suite suite, SigningKey key) {
    super(suite, KeyEncoding.Kind.PRIVATE, key.secret());
    this.key = key;
    this.publicKey = new PublicKeyImpl(suite, key.publicKey());
  }

  SigningKey key() {
    return key;
  }

  @Override
  public PublicKey publicKey() {
    return publicKey;
  }

  @Override
  VerifyingKey owner() {
    return key.publicKey();
  }

  @Override
  List<PublicKey> publicKeys() {
    return List.of(publicKey);
  }

  @Override
  public String toString() {
    return getAlgorithm() + " private key for " + fingerprint(owner());
  }
}
