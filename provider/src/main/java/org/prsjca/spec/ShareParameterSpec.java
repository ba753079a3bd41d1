package org.prsjca.spec;

import static java.util.Objects.requireNonNull;

import java.security.spec.AlgorithmParameterSpec;
import org.prsjca.ReKeyShare;

/**
 * For {@code ReSigner.init}: make {@code reSign} return this share's <em>partial</em>, which {@code
 * ReSigner.combine} takes. As with a whole re-key, the input must be below the highest level.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>A partial is this proxy's consent to the message, and cannot be taken back. It gives away no
 * share. Above level 1 it can be linked to its input; the combined signature cannot, except by
 * whoever combined it, or if their {@code SecureRandom} is stuck.
 *
 * @param share the proxy's share
 * @since 1.1.0
 */
public record ShareParameterSpec(ReKeyShare share) implements AlgorithmParameterSpec {

  /**
   * Makes the spec.
   *
   * @param share the proxy's share
   */
  public ShareParameterSpec {
    requireNonNull(share, "share");
  }
}
