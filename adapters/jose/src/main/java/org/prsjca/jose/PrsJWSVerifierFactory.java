package org.prsjca.jose;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSVerifier;
import com.nimbusds.jose.KeyTypeException;
import com.nimbusds.jose.jca.JCAContext;
import com.nimbusds.jose.proc.JWSVerifierFactory;
import java.security.Key;
import java.security.PublicKey;
import java.util.Set;
import org.prsjca.provider.PrsProvider;

/**
 * Makes the verifiers for a {@code DefaultJWTProcessor}, and sets the level that it accepts.
 *
 * <pre>{@code
 * processor.setJWSKeySelector(new PrsJWSKeySelector<>(publicKey));
 * processor.setJWSVerifierFactory(new PrsJWSVerifierFactory(2));
 * }</pre>
 *
 * <p>Instances are thread-safe.
 */
public final class PrsJWSVerifierFactory implements JWSVerifierFactory {
  private final int maxLevel;
  private final JCAContext context;

  /**
   * Verifies with the {@linkplain org.prsjca.jose default provider}.
   *
   * @param maxLevel the highest level to accept, 1 or more
   */
  public PrsJWSVerifierFactory(int maxLevel) {
    this.maxLevel = PrsJWSVerifier.checkedLevel(maxLevel);
    this.context = new JCAContext(PrsProvider.installedOrShared(), null);
  }

  /**
   * Makes a {@link PrsJWSVerifier}.
   *
   * @param header the token's header, which has no say
   * @param key a key from the processor's selector
   * @return the verifier
   * @throws JOSEException if it is no valid PRS public key
   */
  @Override
  public JWSVerifier createJWSVerifier(JWSHeader header, Key key) throws JOSEException {
    if (!(key instanceof PublicKey publicKey)) {
      throw new KeyTypeException(PublicKey.class);
    }
    return new PrsJWSVerifier(publicKey, maxLevel, JoseKeys.providerOf(context));
  }

  /** {@return the algorithms of both schemes} */
  @Override
  public Set<JWSAlgorithm> supportedJWSAlgorithms() {
    return PrsJWSAlgorithms.ALL;
  }

  /** {@return the provider; change it only before sharing this} */
  @Override
  public JCAContext getJCAContext() {
    return context;
  }
}
