package org.prsjca.curve.java;

import java.util.ArrayList;
import java.util.List;

/**
 * The first half of a product of optimal ate pairings. All pairs share one accumulator, and so its
 * squarings. Constant-time in the points.
 *
 * <p>Points of G2 stay projective. That scales each line by a factor in Fp2, which the final
 * exponentiation removes.
 */
final class MillerLoop {
  /** The point (x, y) of G1, and the lines of a point of G2. */
  private record Pair(Limbs x, Limbs y, Lines lines) {}

  private final Fp fp;
  private final Fp2 fp2;
  private final Fp12 fp12;
  private final List<Pair> pairs = new ArrayList<>();

  // The values of lines go into the accumulator two at a time, which is cheaper.
  private final Fp12.Sparse first;
  private final Fp12.Sparse second;
  private boolean isFirstWaiting;

  MillerLoop(Fp fp, Fp2 fp2, Fp12 fp12) {
    this.fp = fp;
    this.fp2 = fp2;
    this.fp12 = fp12;
    first = fp12.sparse();
    second = fp12.sparse();
  }

  /**
   * Adds the factor e(p, q), given the lines of q. Both are in their subgroups, and neither is the
   * identity.
   */
  void add(Projective<Limbs> p, Lines lines) {
    Pair pair = new Pair(fp.element(), fp.element(), lines);
    fp.invert(pair.y, p.z());
    fp.multiply(pair.x, p.x(), pair.y);
    fp.multiply(pair.y, p.y(), pair.y);
    pairs.add(pair);
  }

  /** Runs the loop, once. */
  Fp12.Element run() {
    Fp12.Element f = fp12.one();
    for (int bit = Parameters.SEED.bitLength() - 2; bit >= 0; bit--) {
      fp12.square(f, f);
      for (Pair pair : pairs) {
        multiply(f, pair.lines.tangent(), pair);
        if (Parameters.SEED.testBit(bit)) {
          multiply(f, pair.lines.chord(), pair);
        }
      }
      if (isFirstWaiting) {
        fp12.multiplySparse(f, first);
        isFirstWaiting = false;
      }
    }
    fp12.conjugate(f, f); // the seed is negative
    return f;
  }

  /** On the twist, the point of G1 is (x · w^2, y · w^3, 1). */
  private void multiply(Fp12.Element f, Line<Fp2.Element> line, Pair at) {
    Fp12.Sparse value = isFirstWaiting ? second : first;
    fp2.multiply(value.w2(), line.a(), at.x);
    fp2.multiply(value.w3(), line.b(), at.y);
    fp2.set(value.w0(), line.c());
    if (isFirstWaiting) {
      fp12.multiplySparse(f, first, second);
    }
    isFirstWaiting = !isFirstWaiting;
  }
}
