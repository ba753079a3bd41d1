package org.prsjca.jose;

import static java.util.Objects.requireNonNull;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKMatcher;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.KeyOperation;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.proc.JWSKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import java.security.PublicKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives a {@code DefaultJWTProcessor} the keys that a service trusts.
 *
 * <pre>{@code
 * var processor = new DefaultJWTProcessor<SecurityContext>();
 * JWKSet keys = PrsJWK.parseSet(json);
 * processor.setJWSKeySelector(new PrsJWSKeySelector<>(new ImmutableJWKSet<>(keys)));
 * processor.setJWSVerifierFactory(new PrsJWSVerifierFactory(2));
 * JWTClaimsSet claims = processor.process(token, null);
 * }</pre>
 *
 * <p>A translated token still has the partner's {@code kid}, so that plays no part, and the
 * processor tries each key of the token's scheme in turn. Keep them few. Instances are thread-safe
 * if their source is.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>Of the header only {@code alg} is read, never {@code jwk}, {@code jku}, {@code x5c} or {@code
 * x5u}. Other algorithms get no key. A JWK is passed over if it is revoked or outside its dates, or
 * if its {@code use}, {@code key_ops} or {@code alg} is for something else. Every other PRS key of
 * the source is trusted, so leave the partners' keys out of it.
 *
 * @param <C> the processor's context
 */
public final class PrsJWSKeySelector<C extends SecurityContext> implements JWSKeySelector<C> {
  private static final JWKSelector PRS_KEYS =
      new JWKSelector(new JWKMatcher.Builder().keyType(PrsJWK.KEY_TYPE).build());

  private final JWKSource<C> source;

  /**
   * Trusts one key.
   *
   * @param key a public key of either scheme
   * @throws JOSEException if it is no valid PRS key
   */
  public PrsJWSKeySelector(PublicKey key) throws JOSEException {
    this(new ImmutableJWKSet<>(new JWKSet(new PrsJWK(key))));
  }

  /**
   * Trusts the keys that a source has at the time of each token.
   *
   * @param source a source of {@link PrsJWK}s; Nimbus's own for a URL drops them as it parses
   */
  public PrsJWSKeySelector(JWKSource<C> source) {
    this.source = requireNonNull(source, "source");
  }

  /**
   * Finds the keys to try.
   *
   * @param header the token's header
   * @param context passed on to the source
   * @return the keys, in the source's order; none if {@code alg} is no PRS algorithm
   * @throws KeySourceException if the source fails
   */
  @Override
  public List<PublicKey> selectJWSKeys(JWSHeader header, @Nullable C context)
      throws KeySourceException {
    JWSAlgorithm algorithm = header.getAlgorithm();
    List<PublicKey> keys = new ArrayList<>();
    if (PrsJWSAlgorithms.ALL.contains(algorithm)) {
      for (JWK jwk : source.get(PRS_KEYS, context)) {
        if (jwk instanceof PrsJWK key && isFor(algorithm, key) && isInForce(key)) {
          keys.add(key.toPublicKey());
        }
      }
    }
    return keys;
  }

  private static boolean isFor(JWSAlgorithm algorithm, PrsJWK key) {
    return PrsJWSAlgorithms.isOf(key.scheme(), algorithm)
        && (key.getAlgorithm() == null || key.getAlgorithm().equals(algorithm))
        && (key.getKeyUse() == null || key.getKeyUse().equals(KeyUse.SIGNATURE))
        && (key.getKeyOperations() == null || key.getKeyOperations().contains(KeyOperation.VERIFY));
  }

  private static boolean isInForce(JWK key) {
    Instant now = Instant.now();
    return key.getKeyRevocation() == null
        && (key.getNotBeforeTime() == null || !now.isBefore(key.getNotBeforeTime().toInstant()))
        && (key.getExpirationTime() == null || now.isBefore(key.getExpirationTime().toInstant()));
  }
}
