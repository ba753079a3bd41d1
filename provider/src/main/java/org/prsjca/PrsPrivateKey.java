package org.prsjca;

import java.security.PrivateKey;
import java.security.PublicKey;

/**
 * A signing key that knows its public key. The provider's signing keys are all of this type.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>{@link #destroy()} overwrites the key's bytes, and it keeps no encoding of them. Copies made
 * by the garbage collector, or handed out by {@link #getEncoded()}, are out of its reach.
 *
 * @since 1.0.0
 */
public interface PrsPrivateKey extends PrivateKey {

  /** {@return the matching public key, even after this key is destroyed} */
  PublicKey publicKey();
}
