package org.prsjca.curve.java;

import java.util.ArrayList;
import java.util.List;
import org.prsjca.curve.Scalar;

/**
 * Multiplies a point of the subgroup by a scalar, in constant time for both. The endomorphism
 * stands in for λ, so the parts of {@link SecretDigits} share their doublings (Gallant, Lambert and
 * Vanstone). Every digit costs one whole scan of a table and one complete addition, zero too.
 */
final class SecretMultiplication {
  private SecretMultiplication() {}

  static <E> Projective<E> of(Projective<E> p, Scalar secret, Curve<E> curve, Scratch scratch) {
    long[][] digits = SecretDigits.of(secret, curve.seedPower(), scratch);
    List<Multiples<E>> tables = new ArrayList<>(List.of(Multiples.of(p, curve)));
    while (tables.size() < digits.length) {
      tables.add(tables.get(tables.size() - 1).timesLambda(curve));
    }

    Projective<E> sum = curve.identity();
    Projective<E> term = curve.identity();
    for (int i = digits[0].length - 1; i >= 0; i--) {
      for (int j = 0; j < digits.length; j++) {
        tables.get(j).lookUp(term, digits[j][i], curve);
        curve.add(sum, sum, term);
      }
      for (int bit = 0; i > 0 && bit < SecretDigits.WINDOW_BITS; bit++) {
        curve.twice(sum, sum);
      }
    }
    return sum;
  }
}
