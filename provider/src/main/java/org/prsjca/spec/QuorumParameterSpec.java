package org.prsjca.spec;

import static java.util.Objects.requireNonNull;

import java.security.spec.AlgorithmParameterSpec;
import org.prsjca.Quorum;

/**
 * For {@code ReSigner.init}: get ready to {@code combine} partials, with no secret. The result is
 * one level above the proxies' input; a {@link RefreshParameterSpec} raises it further.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>Whoever combines knows which partials gave which result. No feasible computation links them
 * for anyone else, if the {@code SecureRandom} is sound: there is no secret here to make up for one
 * that is not.
 *
 * @param quorum the quorum of the proxies' shares
 * @since 1.1.0
 */
public record QuorumParameterSpec(Quorum quorum) implements AlgorithmParameterSpec {

  /**
   * Makes the spec.
   *
   * @param quorum the quorum of the proxies' shares
   */
  public QuorumParameterSpec {
    requireNonNull(quorum, "quorum");
  }
}
