package org.prsjca.spec;

import static java.util.Objects.requireNonNull;

import java.security.spec.AlgorithmParameterSpec;
import java.util.OptionalInt;
import org.prsjca.ReKey;

/**
 * For {@code ReSigner.init}: translate with a re-key.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>Without an output level, each result is one level above its input, which tells how many hops
 * it may have made. With one, all results have that level and tell nothing about their input's.
 *
 * @since 1.0.0
 */
public final class ReKeyParameterSpec implements AlgorithmParameterSpec {
  private final ReKey reKey;
  private final OptionalInt outputLevel;

  /**
   * Translates each signature to the next level.
   *
   * @param reKey the re-key
   */
  public ReKeyParameterSpec(ReKey reKey) {
    this(reKey, OptionalInt.empty());
  }

  /**
   * Translates each signature, and raises the result to a fixed level.
   *
   * @param reKey the re-key
   * @param outputLevel at least 2; inputs must be below it
   */
  public ReKeyParameterSpec(ReKey reKey, int outputLevel) {
    this(reKey, OptionalInt.of(outputLevel));
  }

  private ReKeyParameterSpec(ReKey reKey, OptionalInt outputLevel) {
    this.reKey = requireNonNull(reKey, "reKey");
    this.outputLevel = outputLevel;
  }

  /** {@return the re-key} */
  public ReKey reKey() {
    return reKey;
  }

  /** {@return the level of every result, or empty for one above the input's} */
  public OptionalInt outputLevel() {
    return outputLevel;
  }
}
