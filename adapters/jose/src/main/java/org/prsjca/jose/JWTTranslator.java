package org.prsjca.jose;

import static java.util.Objects.requireNonNull;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.BadJWSException;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.BadJWTException;
import com.nimbusds.jwt.proc.JWTClaimsSetVerifier;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.security.SignatureException;
import org.prsjca.ReKey;
import org.prsjca.ReSigner;
import org.prsjca.Translation;
import org.prsjca.provider.PrsProvider;

/**
 * Turns a partner's JWT into the same token under our key, at a gateway that has no signing key.
 *
 * <pre>{@code
 * var partnersClaims = new DefaultJWTClaimsVerifier<>(
 *     "orders",
 *     new JWTClaimsSet.Builder().issuer("https://partner.example").build(),
 *     Set.of("sub", "exp", "jti"));
 * JWTTranslator gateway = new JWTTranslator(partnerToUs, partnersClaims);
 * String passed = gateway.translate(SignedJWT.parse(token)).serialize();
 * }</pre>
 *
 * <p>Only the signature changes, and its level rises by one. The header is signed, so it stays the
 * partner's, {@code kid} and {@code alg} too. Instances are thread-safe if their claims verifier
 * is.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>A token is passed on only if it is well formed as {@link PrsJWSVerifier} demands, verifies
 * under the partner's key, has no claim twice at any depth, and satisfies the claims verifier. That
 * sees only claims whose signature has passed, so it may record a {@code jti}.
 *
 * <p>A re-key covers whatever the partner signs, under any issuer. The claims verifier must
 * therefore pin the issuer, and <strong>it binds an honest gateway only</strong>. Whoever breaks
 * into the gateway can translate all that the partner has signed, and <strong>together with a
 * partner can mint any token</strong> above level 1.
 *
 * @since 1.1.0
 */
public final class JWTTranslator {
  private final ReKey reKey;
  private final JWTClaimsSetVerifier<?> claimsVerifier;
  private final Provider provider;

  /**
   * Translates with the {@linkplain org.prsjca.jose default provider}.
   *
   * @param reKey the re-key from the partner's key to ours
   * @param claimsVerifier what this partner may claim; it is called with a null context
   */
  public JWTTranslator(ReKey reKey, JWTClaimsSetVerifier<?> claimsVerifier) {
    this(reKey, claimsVerifier, PrsProvider.installedOrShared());
  }

  /**
   * Translates with a provider, which need not be installed.
   *
   * @param reKey the re-key from the partner's key to ours
   * @param claimsVerifier what this partner may claim; it is called with a null context
   * @param provider the provider of the {@link ReSigner}
   */
  public JWTTranslator(ReKey reKey, JWTClaimsSetVerifier<?> claimsVerifier, Provider provider) {
    this.reKey = requireNonNull(reKey, "reKey");
    this.claimsVerifier = requireNonNull(claimsVerifier, "claimsVerifier");
    this.provider = requireNonNull(provider, "provider");
  }

  /**
   * Translates a token.
   *
   * @param jwt the partner's token, which is not changed
   * @return the same header and claims, with a signature under our key
   * @throws BadJOSEException if the token is at fault: it is malformed, has another algorithm, does
   *     not verify, has an {@code alg} that leaves no level, or has claims that are refused
   * @throws JOSEException if the gateway is at fault, such as by a destroyed re-key
   */
  public SignedJWT translate(SignedJWT jwt) throws BadJOSEException, JOSEException {
    try {
      return translationOf(jwt, claimsVerifier).translate(reKey, provider);
    } catch (SignatureException e) {
      throw e.getCause() instanceof BadJWTException refusal
          ? refusal
          : new BadJWSException(e.getMessage(), e);
    } catch (GeneralSecurityException e) {
      throw new JOSEException("cannot translate: " + e.getMessage(), e);
    }
  }

  /**
   * Prepares a token for a gateway that holds a share of a re-key. Its {@link Translation#partial}
   * makes the same checks as {@link #translate}, and throws a {@link SignatureException} if the
   * token is at fault. For refused claims, the cause is the claims verifier's exception.
   *
   * @param jwt the partner's token, which is not changed
   * @param claimsVerifier what this partner may claim; it is called with a null context
   * @return the token's translation, which uses the {@linkplain org.prsjca.jose default provider}
   * @throws BadJOSEException if the token is malformed, or has no PRS algorithm
   * @since 1.2.0
   */
  public static Translation<SignedJWT> translationOf(
      SignedJWT jwt, JWTClaimsSetVerifier<?> claimsVerifier) throws BadJOSEException {
    return TokenTranslation.of(jwt, requireNonNull(claimsVerifier, "claimsVerifier"));
  }

  /**
   * Prepares a token for whoever {@linkplain Translation#combine combines} the gateways' partials.
   * The result has no claims verifier, so it throws an {@link IllegalStateException} if it is asked
   * to translate or to make a partial.
   *
   * @param jwt the partner's token, which is not changed
   * @return the token's translation, which uses the {@linkplain org.prsjca.jose default provider}
   * @throws BadJOSEException if the token is malformed, or has no PRS algorithm
   * @since 1.2.0
   */
  public static Translation<SignedJWT> translationOf(SignedJWT jwt) throws BadJOSEException {
    return TokenTranslation.of(jwt, null);
  }
}
