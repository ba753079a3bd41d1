package org.prsjca.curve;

import java.math.BigInteger;

/** A point raised to a public, non-negative exponent of at most {@link #MAX_BITS} bits. */
public record Power(G1 base, BigInteger exponent) {
  public static final int MAX_BITS = 128;

  public Power {
    if (exponent.signum() < 0 || exponent.bitLength() > MAX_BITS) {
      throw new IllegalArgumentException("exponent out of range");
    }
  }
}
