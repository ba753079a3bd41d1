package org.prsjca.jose;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSVerifier;
import com.nimbusds.jose.KeyTypeException;
import com.nimbusds.jose.crypto.factories.DefaultJWSVerifierFactory;
import com.nimbusds.jose.jca.JCAContext;
import com.nimbusds.jose.proc.JWSVerifierFactory;
import java.security.Key;
import java.security.Provider;
import java.security.PublicKey;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.prsjca.provider.PrsProvider;

/**
 * Makes the verifiers for a {@code DefaultJWTProcessor}, and sets the level that it accepts.
 *
 * <pre>{@code
 * processor.setJWTClaimsSetAwareJWSKeySelector(new PrsJWSKeySelector<>(keySource));
 * processor.setJWSVerifierFactory(new PrsJWSVerifierFactory(2));
 * }</pre>
 *
 * <p>Instances are thread-safe.
 *
 * @since 1.1.0
 */
public final class PrsJWSVerifierFactory implements JWSVerifierFactory {
  private final int maxLevel;
  private final Set<JWSAlgorithm> ordinary;
  private final JCAContext context;

  /**
   * Verifies with the {@linkplain org.prsjca.jose default provider}.
   *
   * @param maxLevel the highest level to accept, 1 or more
   */
  public PrsJWSVerifierFactory(int maxLevel) {
    this(PrsJWSVerifier.checkedLevel(maxLevel), Set.of(), PrsProvider.installedOrShared());
  }

  private PrsJWSVerifierFactory(int maxLevel, Set<JWSAlgorithm> ordinary, Provider provider) {
    this.maxLevel = maxLevel;
    this.ordinary = ordinary;
    this.context = new JCAContext(provider, null);
  }

  /**
   * Also verifies ordinary tokens, with Nimbus's verifiers and the JVM's providers. Their keys come
   * from {@link PrsJWSKeySelector#alsoAccepting}.
   *
   * @param algorithms RSA or ECDSA algorithms, such as {@code RS256} and {@code ES256}
   * @return a new factory; this one is unchanged
   * @throws IllegalArgumentException if an algorithm is of another family
   * @since 1.2.0
   */
  public PrsJWSVerifierFactory alsoAccepting(JWSAlgorithm... algorithms) {
    Set<JWSAlgorithm> all = new HashSet<>(ordinary);
    for (JWSAlgorithm algorithm : algorithms) {
      if (!JWSAlgorithm.Family.RSA.contains(algorithm)
          && !JWSAlgorithm.Family.EC.contains(algorithm)) {
        throw new IllegalArgumentException(algorithm + " is no RSA or ECDSA algorithm");
      }
      all.add(algorithm);
    }
    return new PrsJWSVerifierFactory(maxLevel, all, JoseKeys.providerOf(context));
  }

  /**
   * Makes a {@link PrsJWSVerifier}, or Nimbus's verifier for an ordinary algorithm that was
   * allowed.
   *
   * @param header the token's header, which has no say in the level
   * @param key a key from the processor's selector
   * @return the verifier
   * @throws JOSEException if the key is no valid public key for that verifier
   */
  @Override
  public JWSVerifier createJWSVerifier(JWSHeader header, Key key) throws JOSEException {
    if (!ordinary.isEmpty() && ordinary.contains(header.getAlgorithm())) {
      return new DefaultJWSVerifierFactory().createJWSVerifier(header, key);
    }
    if (!(key instanceof PublicKey publicKey)) {
      throw new KeyTypeException(PublicKey.class);
    }
    return new PrsJWSVerifier(publicKey, maxLevel, JoseKeys.providerOf(context));
  }

  /** {@return the algorithms of both schemes, and the ordinary ones that were allowed} */
  @Override
  public Set<JWSAlgorithm> supportedJWSAlgorithms() {
    return Stream.concat(PrsJWSAlgorithms.ALL.stream(), ordinary.stream())
        .collect(Collectors.toUnmodifiableSet());
  }

  /** {@return the provider; change it only before sharing this} */
  @Override
  public JCAContext getJCAContext() {
    return context;
  }
}
