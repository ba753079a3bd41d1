package org.prsjca.provider;

import java.security.PublicKey;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.prsjca.scheme.VerifyingKey;

final class PublicKeyImpl extends AbstractKey implements PublicKey {
  private static final long serialVersionUID = 1L;

  private final transient VerifyingKey key;

  PublicKeyImpl(Suite suite, VerifyingKey key) {
    super(suite);
    this.key = key;
  }

  VerifyingKey key() {
    return key;
  }

  @Override
  public String getFormat() {
    return "X.509";
  }

  @Override
  public byte[] getEncoded() {
    return KeyEncoding.encode(family(), KeyEncoding.Kind.PUBLIC, key.encode());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PublicKeyImpl that
        && family() == that.family()
        && Arrays.equals(key.encode(), that.key.encode());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(key.encode());
  }

  @Override
  public String toString() {
    return getAlgorithm() + (key.isShort() ? " short" : "") + " public key " + fingerprint(key);
  }
}
