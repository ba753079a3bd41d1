package org.prsjca.curve.table;

import java.lang.System.Logger.Level;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.prsjca.curve.Point;
import org.prsjca.curve.Power;
import org.prsjca.curve.Scalar;
import org.prsjca.curve.table.PackedGroup.Sum;

/**
 * Multiplies a point P by a table of its multiples, in 44 additions and 10 doublings (Lim and Lee,
 * "More flexible exponentiation with precomputation"). The notation is additive. Thread-safe.
 *
 * <p>A scalar k is cut into 24 pieces of 11 bits, so that k · P = Σ piece_j · P_j with P_j =
 * 2^(11j) · P. Six pieces make a block, and the table has all 64 sums of each block's P_j. One bit
 * from each of the six pieces, a <i>digit</i>, selects one of those sums. Horner's rule then runs
 * over the 11 columns of bits.
 */
public final class Comb<P extends Point<P>> {
  private static final int COLUMNS = 11;
  private static final int DIGIT_BITS = 6;
  private static final int DIGITS = 1 << DIGIT_BITS;
  private static final int BLOCK_BITS = DIGIT_BITS * COLUMNS;
  private static final int SCALAR_BITS = Scalar.BYTES * Byte.SIZE;
  private static final int BLOCKS = SCALAR_BITS / BLOCK_BITS + 1;
  private static final int WEIGHT_BLOCKS = Power.MAX_BITS / BLOCK_BITS + 1;

  /** The number of packed points in a table. Block b has its sum for digit d at 64b + d. */
  static final int ENTRIES = BLOCKS * DIGITS;

  /** Any scalar below q with varied digits would do. */
  private static final BigInteger PROBE = BigInteger.valueOf(3).pow(160);

  private final PackedGroup<P> group;
  private volatile boolean hasFailed;

  /** An engine has one comb for each group. */
  public Comb(PackedGroup<P> group) {
    this.group = group;
  }

  int words() {
    return group.words();
  }

  /** Whether a table has failed its check. No more are built then. */
  boolean hasFailed() {
    return hasFailed;
  }

  /**
   * Fills an empty table, in constant time for the base, and says whether it agrees with {@link
   * Point#pow}. Packing relies on the inside of a native library, which another build may change.
   *
   * @param base a point without a table
   */
  boolean build(long[][] table, P base) {
    try {
      fill(table, base);
      return agrees(table, base) || giveUp("a table gave a wrong answer");
    } catch (LinkageError | RuntimeException e) {
      return giveUp(e.toString());
    }
  }

  private boolean giveUp(String reason) {
    hasFailed = true;
    System.getLogger("org.prsjca").log(Level.DEBUG, "PRS builds no tables: " + reason);
    return false;
  }

  private void fill(long[][] table, P base) {
    List<P> made = new ArrayList<>();
    try {
      P identity = kept(base.times(kept(base.inverse(), made)), made);
      P unit = base; // P_j
      for (int block = 0; block < BLOCKS; block++) {
        List<P> sums = new ArrayList<>(List.of(identity));
        for (int bit = 0; bit < DIGIT_BITS; bit++) {
          for (int lower = 0; lower < 1 << bit; lower++) {
            sums.add(kept(sums.get(lower).times(unit), made));
          }
          for (int column = 0; column < COLUMNS; column++) {
            unit = kept(unit.times(unit), made);
          }
        }
        for (int digit = 0; digit < DIGITS; digit++) {
          table[block * DIGITS + digit] = group.pack(sums.get(digit));
        }
      }
    } finally {
      made.forEach(Point::wipe);
    }
  }

  private static <P> P kept(P point, List<P> made) {
    made.add(point);
    return point;
  }

  private boolean agrees(long[][] table, P base) {
    Scalar probe = new Scalar(PROBE.toByteArray());
    List<P> made = new ArrayList<>();
    try {
      P plain = kept(base.pow(probe), made);
      P combed = kept(bySecret(table, probe), made);
      return kept(combed.times(kept(plain.inverse(), made)), made).isIdentity();
    } finally {
      made.forEach(Point::wipe);
    }
  }

  /** Constant-time: each digit, zero too, costs a scan of its whole block and one addition. */
  P bySecret(long[][] table, Scalar secret) {
    long[] entry = new long[group.words()];
    try (Sum<P> sum = group.newSum()) {
      for (int column = COLUMNS - 1; column >= 0; column--) {
        for (int block = 0; block < BLOCKS; block++) {
          select(entry, table, block, digit(secret.bytes(), block, column));
          sum.add(entry);
        }
        if (column > 0) {
          sum.twice();
        }
      }
      return sum.finish();
    } finally {
      Arrays.fill(entry, 0);
    }
  }

  /** <b>Not constant-time</b>: for a public weight of at most {@link Power#MAX_BITS} bits. */
  P byWeight(long[][] table, BigInteger weight) {
    byte[] bytes = weight.toByteArray();
    try (Sum<P> sum = group.newSum()) {
      for (int column = COLUMNS - 1; column >= 0; column--) {
        for (int block = 0; block < WEIGHT_BLOCKS; block++) {
          sum.add(table[block * DIGITS + digit(bytes, block, column)]);
        }
        if (column > 0) {
          sum.twice();
        }
      }
      return sum.finish();
    }
  }

  private static int digit(byte[] bigEndian, int block, int column) {
    int digit = 0;
    for (int bit = 0; bit < DIGIT_BITS; bit++) {
      int position = block * BLOCK_BITS + bit * COLUMNS + column;
      int index = bigEndian.length - 1 - position / Byte.SIZE;
      if (index >= 0) {
        digit |= ((bigEndian[index] >> (position % Byte.SIZE)) & 1) << bit;
      }
    }
    return digit;
  }

  /** Reads every word of the block. Four entries at a time take half as long as one by one. */
  private static void select(long[] entry, long[][] table, int block, int digit) {
    Arrays.fill(entry, 0);
    for (int d = 0; d < DIGITS; d += 4) {
      long[] first = table[block * DIGITS + d];
      long[] second = table[block * DIGITS + d + 1];
      long[] third = table[block * DIGITS + d + 2];
      long[] fourth = table[block * DIGITS + d + 3];
      long isFirst = areEqual(digit, d);
      long isSecond = areEqual(digit, d + 1);
      long isThird = areEqual(digit, d + 2);
      long isFourth = areEqual(digit, d + 3);
      for (int i = 0; i < entry.length; i++) {
        entry[i] |= (first[i] & isFirst) | (second[i] & isSecond);
        entry[i] |= (third[i] & isThird) | (fourth[i] & isFourth);
      }
    }
  }

  /** All ones or all zeros, for numbers that are not negative. */
  private static long areEqual(int a, int b) {
    return ((a ^ b) - 1L) >> 63;
  }
}
