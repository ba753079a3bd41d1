package org.prsjca.provider;

import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.prsjca.scheme.SecretBytes;
import org.prsjca.scheme.VerifyingKey;

/** A private key or re-key. Its encoding is made anew for each caller, so none outlives it. */
abstract class AbstractSecretKey extends AbstractKey implements PrivateKey {
  private static final long serialVersionUID = 1L;

  private final transient KeyEncoding.Kind kind;
  private final transient SecretBytes secret;

  AbstractSecretKey(Suite suite, KeyEncoding.Kind kind, SecretBytes secret) {
    super(suite);
    this.kind = kind;
    this.secret = secret;
  }

  /** The key under which this key's signatures verify. */
  abstract VerifyingKey owner();

  /** The public keys, which determine the secret. */
  abstract List<PublicKey> publicKeys();

  @Override
  public final String getFormat() {
    return "PKCS#8";
  }

  @Override
  public final byte[] getEncoded() {
    byte[] raw = secret.copy();
    try {
      return KeyEncoding.encode(family(), kind, raw);
    } finally {
      Arrays.fill(raw, (byte) 0);
    }
  }

  @Override
  public void destroy() {
    secret.destroy();
  }

  @Override
  public final boolean isDestroyed() {
    return secret.isDestroyed();
  }

  /** Compares no secret. A destroyed key equals only itself. */
  @Override
  public final boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof AbstractSecretKey that
            && !isDestroyed()
            && !that.isDestroyed()
            && publicKeys().equals(that.publicKeys()));
  }

  @Override
  public final int hashCode() {
    return publicKeys().hashCode();
  }
}
