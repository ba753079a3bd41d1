package org.prsjca.jose;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toUnmodifiableMap;
import static java.util.stream.Collectors.toUnmodifiableSet;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.prsjca.PrsScheme;

/**
 * The values of a token's {@code alg}.
 *
 * <pre>{@code
 * JWSHeader header = new JWSHeader(PrsJWSAlgorithms.of("PRS-BLS-L3"));   // room for two hops
 * }</pre>
 *
 * <p>They are the JCA names: {@code PRS-BLS} and {@code PRS-Waters} for level 1, and each with
 * {@code -L1} to {@code -L16} for the levels up to that one. No registry knows them. In a token,
 * letter case matters.
 *
 * @since 1.1.0
 */
public final class PrsJWSAlgorithms {
  private static final Map<JWSAlgorithm, PrsScheme.Algorithm> BY_ALG =
      Stream.of(PrsScheme.values())
          .flatMap(scheme -> scheme.algorithms().stream())
          .collect(toUnmodifiableMap(each -> new JWSAlgorithm(each.name()), each -> each));

  static final Set<JWSAlgorithm> ALL = BY_ALG.keySet();

  private PrsJWSAlgorithms() {}

  /**
   * Finds an algorithm.
   *
   * @param name its JCA name, in any letter case
   * @return the algorithm, spelled as a token must have it
   * @throws IllegalArgumentException if there is none of that name
   */
  public static JWSAlgorithm of(String name) {
    requireNonNull(name, "name");
    return ALL.stream()
        .filter(algorithm -> algorithm.getName().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException(name + " is no PRS algorithm, such as PRS-BLS-L3"));
  }

  static Set<JWSAlgorithm> allOf(PrsScheme scheme) {
    return ALL.stream().filter(alg -> isOf(scheme, alg)).collect(toUnmodifiableSet());
  }

  static boolean isOf(PrsScheme scheme, JWSAlgorithm alg) {
    PrsScheme.Algorithm named = BY_ALG.get(alg);
    return named != null && named.scheme() == scheme;
  }

  /**
   * The JCA name that accepts, and translates up to, the lower of the algorithm's level and the
   * cap. It is never a bare name, which translates to levels that it does not accept.
   */
  static String jcaName(PrsScheme scheme, JWSAlgorithm alg, int maxLevel) throws JOSEException {
    PrsScheme.Algorithm named = BY_ALG.get(alg);
    if (named == null || named.scheme() != scheme) {
      throw new JOSEException(
          "with this key, alg must be %1$s or %1$s-L1 to -L%2$s"
              .formatted(scheme.jcaName(), PrsScheme.MAX_NAMED_LEVEL));
    }
    return scheme.jcaName(Math.min(named.highestLevel(), maxLevel));
  }

  static String jcaName(PrsScheme scheme, JWSAlgorithm alg) throws JOSEException {
    return jcaName(scheme, alg, PrsScheme.MAX_NAMED_LEVEL);
  }
}
