package org.prsjca.curve.java;

import java.math.BigInteger;

/**
 * A signed integer in seven limbs of 56 bits, with the operations that are linear. All are
 * constant-time. The limbs are fields, which unlike an array's elements need no bounds check.
 *
 * <p><b>Bounds.</b> Limbs 0 to 5 are always in 0..2^56-1, and limb 6 has the sign and the rest. A
 * number has <i>magnitude</i> m if it is known to lie within ±m · p. Sums are not reduced, so their
 * magnitudes add up; a product or a {@linkplain #setCombination combination} has magnitude 2.
 *
 * <p>With assertions on, each operation checks the magnitudes that it needs, and records the worst
 * that it can give. They depend on the sequence of operations and never on the values. So one test
 * run of a formula proves its bounds for all inputs.
 */
final class Limbs {
  static final int COUNT = 7;
  static final int BITS = 56;
  static final long MASK = (1L << BITS) - 1;

  /** The magnitude of a reduced number, which lies between -p and 2p. */
  static final int REDUCED = 2;

  /** The floor of 2^392 / p: up to here the top limb stays within ±2^56. */
  static final int MAX_MAGNITUDE = 2520;

  static final long P0 = limb(Parameters.P, 0);
  static final long P1 = limb(Parameters.P, 1);
  static final long P2 = limb(Parameters.P, 2);
  static final long P3 = limb(Parameters.P, 3);
  static final long P4 = limb(Parameters.P, 4);
  static final long P5 = limb(Parameters.P, 5);
  static final long P6 = limb(Parameters.P, 6);

  /** 2^56 / P6, which turns a top limb into a multiple of p without a division. */
  private static final long RECIPROCAL = (1L << BITS) / P6;

  long l0;
  long l1;
  long l2;
  long l3;
  long l4;
  long l5;
  long l6;

  /** Kept only while assertions are on. */
  int magnitude = REDUCED;

  /** A public constant in 0..p-1. */
  static Limbs of(BigInteger value) {
    Limbs z = new Limbs();
    z.l0 = limb(value, 0);
    z.l1 = limb(value, 1);
    z.l2 = limb(value, 2);
    z.l3 = limb(value, 3);
    z.l4 = limb(value, 4);
    z.l5 = limb(value, 5);
    z.l6 = limb(value, 6);
    return z;
  }

  private static long limb(BigInteger value, int index) {
    return value.shiftRight(index * BITS).longValue() & MASK;
  }

  void set(Limbs a) {
    assert hasMagnitude(a.magnitude);
    l0 = a.l0;
    l1 = a.l1;
    l2 = a.l2;
    l3 = a.l3;
    l4 = a.l4;
    l5 = a.l5;
    l6 = a.l6;
  }

  /** Takes seven limbs of either sign, of a number that the caller knows to have this magnitude. */
  void set(long[] limbs, int bound) {
    assert hasMagnitude(bound);
    carry(limbs[0], limbs[1], limbs[2], limbs[3], limbs[4], limbs[5], limbs[6]);
  }

  void setIf(long mask, Limbs a) {
    assert hasMagnitude(Math.max(magnitude, a.magnitude));
    l0 = Mask.select(mask, a.l0, l0);
    l1 = Mask.select(mask, a.l1, l1);
    l2 = Mask.select(mask, a.l2, l2);
    l3 = Mask.select(mask, a.l3, l3);
    l4 = Mask.select(mask, a.l4, l4);
    l5 = Mask.select(mask, a.l5, l5);
    l6 = Mask.select(mask, a.l6, l6);
  }

  void setSum(Limbs a, Limbs b) {
    assert hasMagnitude(a.magnitude + b.magnitude);
    carry(
        a.l0 + b.l0, a.l1 + b.l1, a.l2 + b.l2, a.l3 + b.l3, a.l4 + b.l4, a.l5 + b.l5, a.l6 + b.l6);
  }

  void setDifference(Limbs a, Limbs b) {
    assert hasMagnitude(a.magnitude + b.magnitude);
    carry(
        a.l0 - b.l0, a.l1 - b.l1, a.l2 - b.l2, a.l3 - b.l3, a.l4 - b.l4, a.l5 - b.l5, a.l6 - b.l6);
  }

  void setNegative(Limbs a) {
    assert hasMagnitude(a.magnitude);
    carry(-a.l0, -a.l1, -a.l2, -a.l3, -a.l4, -a.l5, -a.l6);
  }

  /** m · a modulo p, reduced, for a small public m. */
  void setMultiple(int m, Limbs a) {
    assert shrinksFrom(Math.abs(m) * a.magnitude);
    shrink(m * a.l0, m * a.l1, m * a.l2, m * a.l3, m * a.l4, m * a.l5, m * a.l6);
  }

  /** m · a + n · b modulo p, reduced, for small public m and n. */
  void setCombination(int m, Limbs a, int n, Limbs b) {
    assert shrinksFrom(Math.abs(m) * a.magnitude + Math.abs(n) * b.magnitude);
    shrink(
        m * a.l0 + n * b.l0,
        m * a.l1 + n * b.l1,
        m * a.l2 + n * b.l2,
        m * a.l3 + n * b.l3,
        m * a.l4 + n * b.l4,
        m * a.l5 + n * b.l5,
        m * a.l6 + n * b.l6);
  }

  /**
   * Takes off k · p, with k estimated from the top limb. For a magnitude up to 60 the estimate is
   * within 1/32 of the quotient before its floor is taken, so -p/32 < result < 33p/32. No limb
   * passes (30 + 61) · 2^56 on the way.
   */
  private void shrink(long t0, long t1, long t2, long t3, long t4, long t5, long t6) {
    long k = (t6 * RECIPROCAL) >> BITS;
    carry(
        t0 - k * P0, t1 - k * P1, t2 - k * P2, t3 - k * P3, t4 - k * P4, t5 - k * P5, t6 - k * P6);
  }

  private void carry(long t0, long t1, long t2, long t3, long t4, long t5, long t6) {
    long sum = t0;
    l0 = sum & MASK;
    sum = t1 + (sum >> BITS);
    l1 = sum & MASK;
    sum = t2 + (sum >> BITS);
    l2 = sum & MASK;
    sum = t3 + (sum >> BITS);
    l3 = sum & MASK;
    sum = t4 + (sum >> BITS);
    l4 = sum & MASK;
    sum = t5 + (sum >> BITS);
    l5 = sum & MASK;
    l6 = t6 + (sum >> BITS);
  }

  void copyTo(long[] limbs) {
    copyTo(limbs, 0);
  }

  void copyTo(long[] limbs, int offset) {
    limbs[offset] = l0;
    limbs[offset + 1] = l1;
    limbs[offset + 2] = l2;
    limbs[offset + 3] = l3;
    limbs[offset + 4] = l4;
    limbs[offset + 5] = l5;
    limbs[offset + 6] = l6;
  }

  /** Takes back what {@link #copyTo} wrote of a reduced number. */
  void setReduced(long[] limbs, int offset) {
    assert hasMagnitude(REDUCED);
    l0 = limbs[offset];
    l1 = limbs[offset + 1];
    l2 = limbs[offset + 2];
    l3 = limbs[offset + 3];
    l4 = limbs[offset + 4];
    l5 = limbs[offset + 5];
    l6 = limbs[offset + 6];
  }

  void wipe() {
    l0 = l1 = l2 = l3 = l4 = l5 = l6 = 0;
  }

  /** For assertions: records a magnitude, and says whether it is allowed. */
  boolean hasMagnitude(int bound) {
    magnitude = bound;
    return bound <= MAX_MAGNITUDE;
  }

  private boolean shrinksFrom(int bound) {
    magnitude = REDUCED;
    return bound <= 60;
  }
}
