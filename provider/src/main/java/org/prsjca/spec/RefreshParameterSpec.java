package org.prsjca.spec;

import static java.util.Objects.requireNonNull;

import java.security.PublicKey;
import java.security.spec.AlgorithmParameterSpec;

/**
 * For {@code ReSigner.init}: re-randomize a signature, or raise its level, with no secret.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>No feasible computation links the result to the input, if the {@code SecureRandom} is sound:
 * there is no secret here to make up for one that is not. A level-1 BLS signature is unique, so
 * refreshing it to level 1 returns the same bytes.
 *
 * @param key the key under which input and result verify
 * @param outputLevel the level of every result; inputs must not be above it
 * @since 1.0.0
 */
public record RefreshParameterSpec(PublicKey key, int outputLevel)
    implements AlgorithmParameterSpec {

  /**
   * Makes the spec.
   *
   * @param key the key under which input and result verify
   * @param outputLevel the level of every result
   */
  public RefreshParameterSpec {
    requireNonNull(key, "key");
  }
}
