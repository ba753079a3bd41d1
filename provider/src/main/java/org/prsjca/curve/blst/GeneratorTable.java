package org.prsjca.curve.blst;

import java.math.BigInteger;
import org.prsjca.curve.Power;
import supranational.blst.P1;

/** Public multiples of the generator of G1 at one addition a byte. Built on first use. */
final class GeneratorTable {
  private static final int BYTE_VALUES = 1 << Byte.SIZE;

  /** Entry [i][b] is the generator times b * 256^i. */
  private static final P1[][] MULTIPLES = build();

  private GeneratorTable() {}

  static void addMultiple(P1 sum, BigInteger factor) {
    for (int i = 0; i < MULTIPLES.length; i++) {
      sum.add(MULTIPLES[i][MultiScalar.bits(factor, i * Byte.SIZE, Byte.SIZE)]);
    }
  }

  private static P1[][] build() {
    P1[][] table = new P1[Power.MAX_BITS / Byte.SIZE][BYTE_VALUES];
    P1 unit = P1.generator();
    for (P1[] row : table) {
      P1 multiple = new P1();
      for (int b = 0; b < BYTE_VALUES; b++) {
        row[b] = multiple.dup();
        multiple.add(unit);
      }
      unit = multiple;
    }
    return table;
  }
}
