package org.prsjca;

import java.security.InvalidKeyException;
import java.security.PublicKey;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * What a provider implements to offer a {@link BatchVerifier}, as a service of type
 * "BatchVerifier".
 *
 * <h2>Security guarantees</h2>
 *
 * <p>An implementation must answer as its provider's {@code Signature} does, even for signatures
 * that were made so that their errors cancel.
 *
 * @since 1.0.0
 */
public abstract class BatchVerifierSpi {

  /** For subclasses. */
  protected BatchVerifierSpi() {}

  /**
   * Implements {@link BatchVerifier#add}. It must not keep the arrays.
   *
   * @param key the key to verify under
   * @param message the signed bytes
   * @param signature the signature, or null if the caller passed that
   * @throws InvalidKeyException if the key does not suit the algorithm; nothing may change then
   */
  protected abstract void engineAdd(PublicKey key, byte[] message, byte @Nullable [] signature)
      throws InvalidKeyException;

  /**
   * Implements {@link BatchVerifier#verify}.
   *
   * @return one answer for each entry, in order
   */
  protected abstract boolean[] engineVerify();

  /**
   * Implements {@link BatchVerifier#setExecutor}. By default the offer is ignored.
   *
   * @param executor where the implementation may run its work
   */
  protected void engineSetExecutor(Executor executor) {}
}
