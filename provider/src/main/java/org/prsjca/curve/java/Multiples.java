package org.prsjca.curve.java;

import java.util.ArrayList;
import java.util.List;

/** The multiples 0 to 16 of a point, as a table that a secret digit can choose from. */
record Multiples<E>(List<Projective<E>> entries) {

  /** The table is wiped with the curve's scratch. */
  static <E> Multiples<E> of(Projective<E> p, Curve<E> curve) {
    List<Projective<E>> entries = new ArrayList<>(List.of(curve.identity(), p));
    for (int d = 2; d <= SecretDigits.MAX_DIGIT; d++) {
      Projective<E> entry = curve.identity();
      if (d % 2 == 0) {
        curve.twice(entry, entries.get(d / 2));
      } else {
        curve.add(entry, entries.get(d - 1), p);
      }
      entries.add(entry);
    }
    return new Multiples<>(entries);
  }

  /** The table of λ times the point. */
  Multiples<E> timesLambda(Curve<E> curve) {
    List<Projective<E>> images = new ArrayList<>(entries.size());
    for (Projective<E> entry : entries) {
      Projective<E> image = curve.identity();
      curve.endomorphism(image, entry);
      images.add(image);
    }
    return new Multiples<>(images);
  }

  /** r = digit times the point, for a digit in -16..16. It reads every entry: constant-time. */
  void lookUp(Projective<E> r, long digit, Curve<E> curve) {
    long isNegative = Mask.isNegative(digit);
    long size = Mask.negateIf(isNegative, digit);
    for (int d = 0; d < entries.size(); d++) {
      curve.setIf(Mask.isZero(size - d), r, entries.get(d));
    }
    curve.field.negateIf(isNegative, r.y());
  }
}
