package org.prsjca.curve.blst;

import java.util.ArrayList;
import java.util.List;
import org.prsjca.curve.Power;
import supranational.blst.P1;
import supranational.blst.P1_Affine;

/**
 * Multi-scalar multiplication in G1 from blst's additions and doublings, since the binding offers
 * none. The notation is additive, like blst's. Time depends on the scalars, which must be public.
 */
final class MultiScalar {
  private static final int STRAUS_WINDOW_BITS = 4;

  /** From about this many terms on, shared buckets take fewer additions than a table for each. */
  private static final int PIPPENGER_MIN_TERMS = 200;

  private static final int PIPPENGER_WINDOW_BITS = 6;

  private MultiScalar() {}

  static P1 sum(List<Power> terms) {
    if (terms.size() == 1) {
      return BlstG1.unwrap(terms.get(0).base()).dup().mult(terms.get(0).exponent());
    }
    return terms.size() < PIPPENGER_MIN_TERMS ? straus(terms) : pippenger(terms);
  }

  /** Sliding windows over each scalar, with one run of doublings for all. */
  private static P1 straus(List<Power> terms) {
    List<List<P1>> addendsAtBit = new ArrayList<>(Power.MAX_BITS);
    for (int bit = 0; bit < Power.MAX_BITS; bit++) {
      addendsAtBit.add(new ArrayList<>());
    }
    for (Power term : terms) {
      P1[] oddMultiples = oddMultiples(BlstG1.unwrap(term.base()));
      int bit = 0;
      while (bit < Power.MAX_BITS) {
        if (term.exponent().testBit(bit)) {
          int window = Power.bits(term.exponent(), bit, STRAUS_WINDOW_BITS);
          addendsAtBit.get(bit).add(oddMultiples[window / 2]);
          bit += STRAUS_WINDOW_BITS;
        } else {
          bit++;
        }
      }
    }
    P1 sum = new P1();
    for (int bit = Power.MAX_BITS - 1; bit >= 0; bit--) {
      sum.dbl();
      addendsAtBit.get(bit).forEach(sum::add);
    }
    return sum;
  }

  private static P1[] oddMultiples(P1 point) {
    P1[] multiples = new P1[1 << (STRAUS_WINDOW_BITS - 1)];
    P1 twice = point.dup().dbl();
    multiples[0] = point;
    for (int i = 1; i < multiples.length; i++) {
      multiples[i] = multiples[i - 1].dup().add(twice);
    }
    return multiples;
  }

  /** For each window of the scalars, sorts the points into buckets by their digit. */
  private static P1 pippenger(List<Power> terms) {
    P1_Affine[] points =
        terms.stream().map(t -> BlstG1.unwrap(t.base()).to_affine()).toArray(P1_Affine[]::new);
    P1 sum = new P1();
    for (int window = (Power.MAX_BITS - 1) / PIPPENGER_WINDOW_BITS; window >= 0; window--) {
      for (int i = 0; i < PIPPENGER_WINDOW_BITS; i++) {
        sum.dbl();
      }
      P1[] buckets = new P1[1 << PIPPENGER_WINDOW_BITS];
      for (int i = 0; i < points.length; i++) {
        int digit =
            Power.bits(
                terms.get(i).exponent(), window * PIPPENGER_WINDOW_BITS, PIPPENGER_WINDOW_BITS);
        buckets[digit] =
            buckets[digit] == null ? points[i].to_jacobian() : buckets[digit].add(points[i]);
      }
      // Bucket d is in d of these running sums.
      P1 running = new P1();
      for (int digit = buckets.length - 1; digit > 0; digit--) {
        if (buckets[digit] != null) {
          running.add(buckets[digit]);
        }
        sum.add(running);
      }
    }
    return sum;
  }
}
