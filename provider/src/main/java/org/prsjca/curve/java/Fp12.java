package org.prsjca.curve.java;

import java.util.stream.IntStream;

/**
 * Fp6[w] with w^2 = v, so that w^6 = ξ. The pairing's values lie here. Every operation is
 * constant-time.
 *
 * <p><b>Bounds.</b> Every operation takes and gives elements whose coordinates have magnitude 2.
 * The largest wide numbers are in {@link #square}, with magnitude 1352 and 56 terms.
 */
final class Fp12 {
  /** c0 + c1 · w. */
  record Element(Fp6.Element c0, Fp6.Element c1) {

    /** The coefficient of w^k, for k in 0..5. */
    Fp2.Element at(int k) {
      Fp6.Element half = k % 2 == 0 ? c0 : c1;
      return switch (k / 2) {
        case 0 -> half.c0();
        case 1 -> half.c1();
        default -> half.c2();
      };
    }
  }

  /** w0 + w2 · w^2 + w3 · w^3, the shape of a line's value. Only w0 may have magnitude 4. */
  record Sparse(Fp2.Element w0, Fp2.Element w2, Fp2.Element w3) {}

  static final int DEGREE_OVER_FP2 = 6;

  private final Fp2 fp2;
  private final Fp6 fp6;
  private final Fp6.Element s;
  private final Fp6.Element t;
  private final Element ab;
  private final Fp6.Wide v0;
  private final Fp6.Wide v1;
  private final Fp6.Wide cross;

  Fp12(Fp2 fp2) {
    this.fp2 = fp2;
    fp6 = new Fp6(fp2);
    s = fp6.element();
    t = fp6.element();
    ab = element();
    v0 = fp6.wide();
    v1 = fp6.wide();
    cross = fp6.wide();
  }

  /** A new zero, which is wiped with the scratch. */
  Element element() {
    return new Element(fp6.element(), fp6.element());
  }

  Sparse sparse() {
    return new Sparse(fp2.element(), fp2.element(), fp2.element());
  }

  Element one() {
    Element one = element();
    fp2.setOne(one.at(0));
    return one;
  }

  void set(Element z, Element a) {
    assert isReduced(a);
    fp6.set(z.c0, a.c0);
    fp6.set(z.c1, a.c1);
  }

  private boolean isReduced(Element a) {
    return IntStream.range(0, DEGREE_OVER_FP2).allMatch(k -> fp2.isReduced(a.at(k)));
  }

  long isOne(Element a) {
    assert isReduced(a);
    Element one = one();
    long equal = -1;
    for (int k = 0; k < DEGREE_OVER_FP2; k++) {
      fp2.subtract(s.c0(), a.at(k), one.at(k));
      equal &= fp2.isZero(s.c0());
    }
    return equal;
  }

  /** z = a^(p^6), which in the cyclotomic subgroup is 1/a. */
  void conjugate(Element z, Element a) {
    fp6.set(z.c0, a.c0);
    fp6.negate(z.c1, a.c1);
  }

  /** z = a^p. */
  void frobenius(Element z, Element a) {
    for (int k = 0; k < DEGREE_OVER_FP2; k++) {
      fp2.conjugate(z.at(k), a.at(k));
      fp2.multiply(z.at(k), z.at(k), Frobenius.factor(k));
    }
  }

  void multiply(Element z, Element a, Element b) {
    fp6.multiply(v0, a.c0, b.c0);
    fp6.multiply(v1, a.c1, b.c1);
    fp6.add(s, a.c0, a.c1);
    fp6.add(t, b.c0, b.c1);
    fp6.multiply(cross, s, t);
    finishKaratsuba(z);
  }

  /** z = z · b, in 13 products in Fp2 for 18. */
  void multiplySparse(Element z, Sparse b) {
    fp6.multiply(v0, z.c0, b.w0, b.w2);
    fp6.multiplyByV(v1, z.c1, b.w3);
    fp6.add(s, z.c0, z.c1);
    fp2.add(t.c1(), b.w2, b.w3);
    fp6.multiply(cross, s, b.w0, t.c1());
    finishKaratsuba(z);
  }

  /** z = z · (a · b), in 23 products in Fp2 for 26. The product a · b has no term in w. */
  void multiplySparse(Element z, Sparse a, Sparse b) {
    Fp2.Wide w0 = v0.c0();
    Fp2.Wide w4 = v0.c1();
    Fp2.Wide w6 = v0.c2();
    fp2.multiply(w0, a.w0, b.w0);
    fp2.multiply(w4, a.w2, b.w2);
    fp2.multiply(w6, a.w3, b.w3);
    fp6.multiplySums(cross.c0(), a.w0, a.w2, b.w0, b.w2);
    reduceDifference(ab.at(2), cross.c0(), w0, w4);
    fp6.multiplySums(cross.c0(), a.w0, a.w3, b.w0, b.w3);
    reduceDifference(ab.at(3), cross.c0(), w0, w6);
    fp6.multiplySums(cross.c0(), a.w2, a.w3, b.w2, b.w3);
    reduceDifference(ab.at(5), cross.c0(), w4, w6);
    fp2.reduce(ab.at(4), w4);
    fp2.addTimesXi(w0, w0, w6);
    fp2.reduce(ab.at(0), w0);

    fp6.multiply(v0, z.c0, ab.c0);
    fp6.timesV(s, z.c1); // ab.c1 is v · (ab_3 + ab_5 · v)
    fp6.multiply(v1, s, ab.at(3), ab.at(5));
    fp6.add(s, z.c0, z.c1);
    fp6.add(t, ab.c0, ab.c1);
    fp6.multiply(cross, s, t);
    finishKaratsuba(z);
  }

  /** z = sum - a - b, which changes the sum. */
  private void reduceDifference(Fp2.Element z, Fp2.Wide sum, Fp2.Wide a, Fp2.Wide b) {
    fp2.subtractBoth(sum, a, b);
    fp2.reduce(z, sum);
  }

  private void finishKaratsuba(Element z) {
    fp6.subtractBoth(cross, v0, v1);
    fp6.reduce(z.c1, cross);
    fp6.addTimesV(v0, v0, v1);
    fp6.reduce(z.c0, v0);
  }

  /** a0^2 + v · a1^2 is (a0 + a1)(a0 + v · a1) - (1 + v) · a0 a1: two products for three. */
  void square(Element z, Element a) {
    fp6.add(s, a.c0, a.c1);
    fp6.addTimesV(t, a.c0, a.c1);
    fp6.multiply(v0, s, t);
    fp6.multiply(cross, a.c0, a.c1);
    fp6.addTimesV(v1, cross, cross);
    fp6.subtract(v0, v0, v1);
    fp6.reduce(z.c0, v0);
    fp6.add(cross, cross, cross);
    fp6.reduce(z.c1, cross);
  }

  /**
   * z = z^2, if z^(p^4 - p^2 + 1) = 1 (Granger and Scott, "Faster squaring in the cyclotomic
   * subgroup of sixth degree extensions"). Over Fp4 = Fp2[w^3], with ' for its conjugation, the
   * square of A + Bw + Cw^2 is (3A^2 - 2A') + (3C^2 w^3 + 2B')w + (3B^2 - 2C')w^2.
   */
  void cyclotomicSquare(Element z) {
    squareInFp4(s.c0(), t.c0(), z.at(0), z.at(3));
    squareInFp4(s.c1(), t.c1(), z.at(1), z.at(4));
    squareInFp4(s.c2(), t.c2(), z.at(2), z.at(5));
    fp2.combine(z.at(0), 3, s.c0(), -2, z.at(0));
    fp2.combine(z.at(3), 3, t.c0(), 2, z.at(3));
    fp2.timesXi(t.c0(), t.c2());
    fp2.combine(z.at(1), 3, t.c0(), 2, z.at(1));
    fp2.combine(z.at(4), 3, s.c2(), -2, z.at(4));
    fp2.combine(z.at(2), 3, s.c1(), -2, z.at(2));
    fp2.combine(z.at(5), 3, t.c1(), 2, z.at(5));
  }

  /** z0 + z1 · w^3 = (a0 + a1 · w^3)^2. */
  private void squareInFp4(Fp2.Element z0, Fp2.Element z1, Fp2.Element a0, Fp2.Element a1) {
    fp2.square(v0.c0(), a0);
    fp2.square(v1.c0(), a1);
    fp2.add(z1, a0, a1);
    fp2.square(cross.c0(), z1);
    reduceDifference(z1, cross.c0(), v0.c0(), v1.c0());
    fp2.addTimesXi(v0.c0(), v0.c0(), v1.c0());
    fp2.reduce(z0, v0.c0());
  }

  /** The conjugate over the norm. Zero gives zero. */
  void invert(Element z, Element a) {
    Element conjugate = element();
    conjugate(conjugate, a);
    multiply(z, a, conjugate); // lies in Fp6
    fp6.invert(z.c0, z.c0);
    multiply(z, z, conjugate);
  }
}
