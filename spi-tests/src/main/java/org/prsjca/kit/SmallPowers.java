package org.prsjca.kit;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;
import org.bouncycastle.crypto.bls.Fp2Element;

/** Tells whether a point is a small power of a base, by baby steps and giant steps. */
final class SmallPowers {
  /** A point and its inverse have one x, so each entry stands for two powers. */
  private final Set<Fp2Element> babySteps = new HashSet<>();

  private final G2 giantStep;
  private final int giantSteps;

  /** Finds every exponent from 0 to the bound, and some beyond. */
  SmallPowers(G2 base, int bound) {
    int reach = (int) Math.sqrt(bound);
    G2 power = base;
    for (int i = 1; i <= reach; i++) {
      babySteps.add(power.point().x());
      power = power.times(base);
    }
    int stride = 2 * reach + 1;
    giantStep = base.pow(BigInteger.valueOf(stride)).inverse();
    giantSteps = bound / stride + 1;
  }

  boolean contains(G2 point) {
    G2 rest = point;
    for (int i = 0; i <= giantSteps; i++) {
      if (rest.point().isInfinity() || babySteps.contains(rest.point().x())) {
        return true;
      }
      rest = rest.times(giantStep);
    }
    return false;
  }
}
