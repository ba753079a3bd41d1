package org.prsjca.jose;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSSigner;
import com.nimbusds.jose.jca.JCAContext;
import com.nimbusds.jose.util.Base64URL;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.text.ParseException;
import java.util.Set;
import org.prsjca.PrsScheme;
import org.prsjca.ReKey;
import org.prsjca.provider.PrsProvider;

/**
 * Signs a JWT, or any JWS, at level 1.
 *
 * <pre>{@code
 * SignedJWT jwt = new SignedJWT(new JWSHeader(PrsJWSAlgorithms.of("PRS-BLS-L2")), claims);
 * jwt.sign(new PrsJWSSigner(privateKey));
 * }</pre>
 *
 * <p>The signature is an ordinary PRS signature on the JWS signing input. A header that {@link
 * PrsJWSVerifier} would refuse is refused here too. Instances are thread-safe.
 *
 * @since 1.1.0
 */
public final class PrsJWSSigner implements JWSSigner {
  private final PrsScheme scheme;
  private final PrivateKey key;
  private final JCAContext context;

  /**
   * Signs with the {@linkplain org.prsjca.jose default provider}, unless {@link #getJCAContext} is
   * given another.
   *
   * @param key a private key of either scheme
   * @throws JOSEException if it is none
   */
  public PrsJWSSigner(PrivateKey key) throws JOSEException {
    if (key instanceof ReKey) {
      throw new JOSEException("a re-key cannot sign; give it to a JWTTranslator");
    }
    this.scheme = JoseKeys.schemeOf(key);
    this.key = key;
    this.context = new JCAContext(PrsProvider.installedOrShared(), null);
  }

  /**
   * Signs, for {@code JWSObject.sign}.
   *
   * @param header the header in {@code signingInput}
   * @param signingInput the encoded header, a dot and the encoded payload
   * @return the signature
   * @throws JOSEException if the header is refused, or the key is invalid or destroyed
   */
  @Override
  public Base64URL sign(JWSHeader header, byte[] signingInput) throws JOSEException {
    String algorithm = PrsJWSAlgorithms.jcaName(scheme, header.getAlgorithm());
    try {
      SigningInput.check(header, signingInput);
      Signature signer = Signature.getInstance(algorithm, JoseKeys.providerOf(context));
      signer.initSign(key, context.getSecureRandom());
      signer.update(signingInput);
      return Base64URL.encode(signer.sign());
    } catch (ParseException | GeneralSecurityException e) {
      throw new JOSEException("cannot sign: " + e.getMessage(), e);
    }
  }

  /** {@return the algorithms of the key's scheme} */
  @Override
  public Set<JWSAlgorithm> supportedJWSAlgorithms() {
    return PrsJWSAlgorithms.allOf(scheme);
  }

  /** {@return the provider and the source of randomness; change them only before sharing this} */
  @Override
  public JCAContext getJCAContext() {
    return context;
  }
}
