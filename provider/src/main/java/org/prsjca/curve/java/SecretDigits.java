package org.prsjca.curve.java;

import org.prsjca.curve.Scalar;

/**
 * Rewrites a secret scalar as Σ λ^j · Σ 32^i · digit[j][i], with every digit in -16..16. As q <
 * z^4, there are four parts of 64 bits for λ = |z|, or two of 128 for λ = z^2. Constant-time.
 */
final class SecretDigits {
  static final int WINDOW_BITS = 5;
  static final int MAX_DIGIT = 1 << (WINDOW_BITS - 1);

  private static final int SCALAR_BITS = Scalar.BYTES * Byte.SIZE;

  /** With a word to spare, for a remainder that has just been doubled. */
  private static final long[][] LAMBDAS = {
    Words.of(Parameters.SEED, 3), Words.of(Parameters.SEED.pow(2), 5)
  };

  private SecretDigits() {}

  /** The digits for λ = |z|^seedPower. They are wiped with the scratch. */
  static long[][] of(Scalar secret, int seedPower, Scratch scratch) {
    int partBits = seedPower * Parameters.SEED.bitLength();
    long[] divisor = LAMBDAS[seedPower - 1];
    long[] quotient = Fr.words(secret, scratch);
    long[][] digits = new long[SCALAR_BITS / partBits][];
    for (int j = 0; j < digits.length; j++) {
      long[] part = scratch.array(divisor.length);
      divide(quotient, SCALAR_BITS - j * partBits, divisor, part);
      digits[j] = scratch.array(windows(partBits));
      recode(digits[j], part);
    }
    return digits;
  }

  /** The number of digits in a part. The last window's top bit must be zero. */
  private static int windows(int partBits) {
    return partBits / WINDOW_BITS + 1;
  }

  /** Long division, bit by bit. The quotient's bits replace the dividend's. */
  private static void divide(long[] dividend, int bits, long[] divisor, long[] remainder) {
    for (int i = bits - 1; i >= 0; i--) {
      long bit = Words.bit(dividend, i);
      Words.shiftIn(remainder, bit);
      long quotientBit = Words.subtractIfAtLeast(remainder, divisor) & 1;
      dividend[i / Words.BITS] ^= (bit ^ quotientBit) << (i % Words.BITS);
    }
  }

  /** Booth's form: a window's top bit counts as -16 there, and as 1 in the next window. */
  private static void recode(long[] digits, long[] part) {
    long carry = 0;
    for (int i = 0; i < digits.length; i++) {
      long window = 0;
      for (int bit = 0; bit < WINDOW_BITS; bit++) {
        window |= Words.bit(part, i * WINDOW_BITS + bit) << bit;
      }
      long top = window >> (WINDOW_BITS - 1);
      digits[i] = window + carry - (top << WINDOW_BITS);
      carry = top;
    }
  }
}
