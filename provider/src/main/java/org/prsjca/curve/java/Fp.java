package org.prsjca.curve.java;

import static org.prsjca.curve.java.Parameters.P;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * The base field. The element a is held as {@link Limbs} congruent to a · R, with R = 2^392.
 *
 * <p>Every operation is constant-time but {@link #constant}. The only exponent is fixed and public.
 *
 * <p><b>Bounds.</b> Sums add their inputs' magnitudes, copies and negatives keep theirs, and all
 * else gives magnitude 2. A product takes any two magnitudes whose product is at most 2520.
 */
final class Fp implements Field<Limbs> {
  static final int BYTES = 48;

  private static final int R_BITS = Limbs.COUNT * Limbs.BITS;
  private static final int LIMB_BYTES = Limbs.BITS / Byte.SIZE;
  private static final int WINDOW_BITS = 5;

  private static final Limbs ZERO = new Limbs();
  private static final Limbs ONE = constant(BigInteger.ONE);
  private static final Limbs R = constant(BigInteger.ONE.shiftLeft(R_BITS));
  private static final Limbs R_SQUARED = constant(BigInteger.ONE.shiftLeft(2 * R_BITS));
  private static final BigInteger ROOT_EXPONENT = P.shiftRight(2); // (p - 3) / 4
  private static final long[] MODULUS = {
    Limbs.P0, Limbs.P1, Limbs.P2, Limbs.P3, Limbs.P4, Limbs.P5, Limbs.P6
  };

  private final Scratch scratch;
  private final Limbs t;
  private final WideLimbs product;
  private final WideLimbs secondProduct;
  private final long[] digits;

  Fp(Scratch scratch) {
    this.scratch = scratch;
    t = scratch.limbs();
    product = scratch.wideLimbs();
    secondProduct = scratch.wideLimbs();
    digits = scratch.array(WideLimbs.COUNT);
  }

  /** A public value. */
  static Limbs constant(BigInteger value) {
    return Limbs.of(value.shiftLeft(R_BITS).mod(P));
  }

  static Limbs constant(String hex) {
    return constant(new BigInteger(hex, 16));
  }

  @Override
  public Limbs element() {
    return scratch.limbs();
  }

  @Override
  public Limbs keep(Limbs a) {
    Limbs copy = new Limbs();
    copy.set(a);
    return copy;
  }

  @Override
  public boolean isReduced(Limbs a) {
    return a.magnitude == Limbs.REDUCED;
  }

  @Override
  public void pack(long[] out, int offset, Limbs a) {
    assert isReduced(a);
    a.copyTo(out, offset);
  }

  @Override
  public void unpack(Limbs z, long[] in, int offset) {
    z.setReduced(in, offset);
  }

  @Override
  public void set(Limbs z, Limbs a) {
    z.set(a);
  }

  @Override
  public void setZero(Limbs z) {
    z.set(ZERO);
  }

  @Override
  public void setOne(Limbs z) {
    z.set(ONE);
  }

  @Override
  public void setIf(long mask, Limbs z, Limbs a) {
    z.setIf(mask, a);
  }

  @Override
  public void add(Limbs z, Limbs a, Limbs b) {
    z.setSum(a, b);
  }

  @Override
  public void subtract(Limbs z, Limbs a, Limbs b) {
    z.setDifference(a, b);
  }

  @Override
  public void negate(Limbs z, Limbs a) {
    z.setNegative(a);
  }

  @Override
  public void negateIf(long mask, Limbs z) {
    t.setNegative(z);
    z.setIf(mask, t);
  }

  @Override
  public void scale(Limbs z, int m, Limbs a) {
    z.setMultiple(m, a);
  }

  @Override
  public void combine(Limbs z, int m, Limbs a, int n, Limbs b) {
    z.setCombination(m, a, n, b);
  }

  @Override
  public void multiply(Limbs z, Limbs a, Limbs b) {
    Montgomery.multiply(product, a, b);
    Montgomery.reduce(z, product);
  }

  @Override
  public void square(Limbs z, Limbs a) {
    Montgomery.square(product, a);
    Montgomery.reduce(z, product);
  }

  @Override
  public void addProducts(Limbs z, Limbs a, Limbs b, Limbs c, Limbs d) {
    Montgomery.multiply(product, a, b);
    Montgomery.multiply(secondProduct, c, d);
    product.setSum(product, secondProduct);
    Montgomery.reduce(z, product);
  }

  @Override
  public void subtractProducts(Limbs z, Limbs a, Limbs b, Limbs c, Limbs d) {
    Montgomery.multiply(product, a, b);
    Montgomery.multiply(secondProduct, c, d);
    product.setDifference(product, secondProduct);
    Montgomery.reduce(z, product);
  }

  @Override
  public void invert(Limbs z, Limbs a) {
    toDigits(a);
    z.set(digits, Limbs.REDUCED);
    Inversion.invert(z, scratch);
    multiply(z, z, R);
  }

  @Override
  public long squareRoot(Limbs z, Limbs a) {
    inverseRoot(z, a);
    multiply(z, z, a);
    square(t, z);
    return areEqual(t, a);
  }

  /**
   * z = a^((p - 3) / 4), by sliding windows over that public exponent. Then a · z^2 is 1 if a is a
   * square and -1 if it is not; zero gives zero.
   */
  void inverseRoot(Limbs z, Limbs a) {
    Limbs[] oddPowers = oddPowers(a);
    setOne(z);
    int top = ROOT_EXPONENT.bitLength() - 1;
    while (top >= 0) {
      int bottom = top;
      if (ROOT_EXPONENT.testBit(top)) {
        bottom = Math.max(0, top - WINDOW_BITS + 1);
        while (!ROOT_EXPONENT.testBit(bottom)) {
          bottom++;
        }
      }
      int window = 0;
      for (; top >= bottom; top--) {
        square(z, z);
        window = 2 * window + (ROOT_EXPONENT.testBit(top) ? 1 : 0);
      }
      if (window != 0) {
        multiply(z, z, oddPowers[window / 2]);
      }
    }
  }

  private Limbs[] oddPowers(Limbs a) {
    Limbs square = element();
    square(square, a);
    Limbs[] powers = new Limbs[1 << (WINDOW_BITS - 1)];
    powers[0] = element();
    powers[0].set(a);
    for (int i = 1; i < powers.length; i++) {
      powers[i] = element();
      multiply(powers[i], powers[i - 1], square);
    }
    return powers;
  }

  @Override
  public long isZero(Limbs a) {
    toDigits(a);
    long any = 0;
    for (int i = 0; i < Limbs.COUNT; i++) {
      any |= digits[i];
    }
    return Mask.isZero(any);
  }

  long areEqual(Limbs a, Limbs b) {
    t.setDifference(a, b);
    return isZero(t);
  }

  long isOdd(Limbs a) {
    toDigits(a);
    return Mask.isOdd(digits[0]);
  }

  /** Doubling passes the odd p exactly if a is in the upper half. */
  @Override
  public long isLarger(Limbs a) {
    t.setSum(a, a);
    return isOdd(t);
  }

  @Override
  public int bytes() {
    return BYTES;
  }

  @Override
  public void read(Limbs z, byte[] in) {
    read(z, in, 0, BYTES);
  }

  /** Reduces a big-endian number of up to 95 bytes. */
  void read(Limbs z, byte[] in, int offset, int length) {
    Arrays.fill(digits, 0);
    for (int i = 0; i < length; i++) {
      long value = in[offset + length - 1 - i] & 0xffL;
      digits[i / LIMB_BYTES] |= value << (i % LIMB_BYTES * Byte.SIZE);
    }
    product.set(digits);
    Montgomery.reduce(z, product);
    multiply(z, z, R_SQUARED);
  }

  @Override
  public void write(byte[] out, Limbs a) {
    write(out, 0, a);
  }

  void write(byte[] out, int offset, Limbs a) {
    toDigits(a);
    for (int i = 0; i < BYTES; i++) {
      out[offset + BYTES - 1 - i] = (byte) (digits[i / LIMB_BYTES] >> (i % LIMB_BYTES * Byte.SIZE));
    }
  }

  /**
   * Leaves the element's value, in 0..p-1, in the low digits. As |a| < R, the reduction (a + m · p)
   * / R is in 0..p, so only p itself is left to mend.
   */
  private void toDigits(Limbs a) {
    Arrays.fill(digits, 0);
    a.copyTo(digits);
    product.set(digits);
    Montgomery.reduce(t, product);
    t.copyTo(digits);
    long difference = 0;
    for (int i = 0; i < Limbs.COUNT; i++) {
      difference |= digits[i] ^ MODULUS[i];
    }
    long isModulus = Mask.isZero(difference);
    for (int i = 0; i < Limbs.COUNT; i++) {
      digits[i] &= ~isModulus;
    }
  }
}
