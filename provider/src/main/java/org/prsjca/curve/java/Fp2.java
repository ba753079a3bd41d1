package org.prsjca.curve.java;

import static org.prsjca.curve.java.Parameters.P;

import java.math.BigInteger;

/**
 * Fp[i] with i^2 = -1. The element ξ = 1 + i is neither a square nor a cube, and the floors above
 * are built on it. Every operation is constant-time.
 *
 * <p><b>Bounds</b>, for each coordinate. A wide product of magnitudes m and n has magnitude 6mn and
 * three terms; a wide square has 4m^2 and one. Multiplying by ξ doubles a bound. Otherwise as
 * {@link Fp}.
 */
final class Fp2 implements Field<Fp2.Element> {
  /** c0 + c1 · i. */
  record Element(Limbs c0, Limbs c1) {}

  /** An element before its reduction. */
  record Wide(WideLimbs c0, WideLimbs c1) {}

  /** The length of a packed element. */
  static final int WORDS = 2 * Limbs.COUNT;

  private static final Limbs HALF = Fp.constant(P.shiftRight(1).add(BigInteger.ONE));

  private final Scratch scratch;
  private final Fp fp;
  private final Limbs s;
  private final Limbs t;
  private final WideLimbs partial;
  private final Wide product;
  private final Wide secondProduct;

  Fp2(Scratch scratch) {
    this.scratch = scratch;
    fp = new Fp(scratch);
    s = scratch.limbs();
    t = scratch.limbs();
    partial = scratch.wideLimbs();
    product = wide();
    secondProduct = wide();
  }

  static Element constant(String c0, String c1) {
    return new Element(Fp.constant(c0), Fp.constant(c1));
  }

  @Override
  public Element element() {
    return new Element(scratch.limbs(), scratch.limbs());
  }

  Wide wide() {
    return new Wide(scratch.wideLimbs(), scratch.wideLimbs());
  }

  @Override
  public Element keep(Element a) {
    return new Element(fp.keep(a.c0), fp.keep(a.c1));
  }

  @Override
  public boolean isReduced(Element a) {
    return fp.isReduced(a.c0) && fp.isReduced(a.c1);
  }

  @Override
  public void pack(long[] out, int offset, Element a) {
    fp.pack(out, offset, a.c0);
    fp.pack(out, offset + Limbs.COUNT, a.c1);
  }

  @Override
  public void unpack(Element z, long[] in, int offset) {
    fp.unpack(z.c0, in, offset);
    fp.unpack(z.c1, in, offset + Limbs.COUNT);
  }

  @Override
  public void set(Element z, Element a) {
    z.c0.set(a.c0);
    z.c1.set(a.c1);
  }

  @Override
  public void setZero(Element z) {
    fp.setZero(z.c0);
    fp.setZero(z.c1);
  }

  @Override
  public void setOne(Element z) {
    fp.setOne(z.c0);
    fp.setZero(z.c1);
  }

  @Override
  public void setIf(long mask, Element z, Element a) {
    z.c0.setIf(mask, a.c0);
    z.c1.setIf(mask, a.c1);
  }

  @Override
  public void add(Element z, Element a, Element b) {
    z.c0.setSum(a.c0, b.c0);
    z.c1.setSum(a.c1, b.c1);
  }

  void add(Wide z, Wide a, Wide b) {
    z.c0.setSum(a.c0, b.c0);
    z.c1.setSum(a.c1, b.c1);
  }

  @Override
  public void subtract(Element z, Element a, Element b) {
    z.c0.setDifference(a.c0, b.c0);
    z.c1.setDifference(a.c1, b.c1);
  }

  void subtract(Wide z, Wide a, Wide b) {
    z.c0.setDifference(a.c0, b.c0);
    z.c1.setDifference(a.c1, b.c1);
  }

  /** z = z - a - b. */
  void subtractBoth(Wide z, Wide a, Wide b) {
    z.c0.subtractBoth(a.c0, b.c0);
    z.c1.subtractBoth(a.c1, b.c1);
  }

  @Override
  public void negate(Element z, Element a) {
    z.c0.setNegative(a.c0);
    z.c1.setNegative(a.c1);
  }

  @Override
  public void negateIf(long mask, Element z) {
    fp.negateIf(mask, z.c0);
    fp.negateIf(mask, z.c1);
  }

  /** z = a^p. */
  void conjugate(Element z, Element a) {
    z.c0.set(a.c0);
    z.c1.setNegative(a.c1);
  }

  @Override
  public void scale(Element z, int m, Element a) {
    z.c0.setMultiple(m, a.c0);
    z.c1.setMultiple(m, a.c1);
  }

  @Override
  public void combine(Element z, int m, Element a, int n, Element b) {
    z.c0.setCombination(m, a.c0, n, b.c0);
    z.c1.setCombination(m, a.c1, n, b.c1);
  }

  /** z = ξ · a, where z is not a. */
  void timesXi(Element z, Element a) {
    z.c0.setDifference(a.c0, a.c1);
    z.c1.setSum(a.c0, a.c1);
  }

  /** z = a + ξ · b, where z is not b. */
  void addTimesXi(Wide z, Wide a, Wide b) {
    z.c0.setSum(a.c0, b.c0);
    z.c0.setDifference(z.c0, b.c1);
    z.c1.setSum(a.c1, b.c0);
    z.c1.setSum(z.c1, b.c1);
  }

  /** Karatsuba's three products. */
  void multiply(Wide z, Element a, Element b) {
    s.setSum(a.c0, a.c1);
    t.setSum(b.c0, b.c1);
    Montgomery.multiply(z.c0, a.c0, b.c0);
    Montgomery.multiply(partial, a.c1, b.c1);
    Montgomery.multiply(z.c1, s, t);
    z.c1.subtractBoth(z.c0, partial);
    z.c0.setDifference(z.c0, partial);
  }

  @Override
  public void multiply(Element z, Element a, Element b) {
    multiply(product, a, b);
    reduce(z, product);
  }

  void multiply(Element z, Element a, Limbs b) {
    fp.multiply(z.c0, a.c0, b);
    fp.multiply(z.c1, a.c1, b);
  }

  /** (a0 + a1)(a0 - a1) + 2 a0 a1 · i. */
  void square(Wide z, Element a) {
    s.setSum(a.c0, a.c1);
    t.setDifference(a.c0, a.c1);
    Montgomery.multiply(z.c0, s, t);
    s.setSum(a.c0, a.c0);
    Montgomery.multiply(z.c1, s, a.c1);
  }

  @Override
  public void square(Element z, Element a) {
    square(product, a);
    reduce(z, product);
  }

  void reduce(Element z, Wide a) {
    Montgomery.reduce(z.c0, a.c0);
    Montgomery.reduce(z.c1, a.c1);
  }

  @Override
  public void addProducts(Element z, Element a, Element b, Element c, Element d) {
    multiply(product, a, b);
    multiply(secondProduct, c, d);
    add(product, product, secondProduct);
    reduce(z, product);
  }

  @Override
  public void subtractProducts(Element z, Element a, Element b, Element c, Element d) {
    multiply(product, a, b);
    multiply(secondProduct, c, d);
    subtract(product, product, secondProduct);
    reduce(z, product);
  }

  /** The conjugate over the norm. */
  @Override
  public void invert(Element z, Element a) {
    fp.addProducts(s, a.c0, a.c0, a.c1, a.c1);
    fp.invert(s, s);
    conjugate(z, a);
    multiply(z, z, s);
  }

  /**
   * A root x + y · i has x^2 - y^2 = a0 and 2xy = a1. So x^2 and -y^2 are the two values of d = (a0
   * ± √(a0^2 + a1^2)) / 2. Whichever d is, one exponentiation gives both √±d and its inverse.
   */
  @Override
  public long squareRoot(Element z, Element a) {
    Limbs d = fp.element();
    fp.addProducts(s, a.c0, a.c0, a.c1, a.c1);
    fp.squareRoot(d, s); // if this fails, so does the check at the end
    d.setSum(d, a.c0);
    fp.multiply(d, d, HALF);
    d.setIf(fp.isZero(d), a.c0); // the other sign, when a1 = 0

    Limbs inverse = fp.element();
    fp.inverseRoot(inverse, d);
    fp.multiply(z.c0, d, inverse);
    fp.multiply(z.c1, a.c1, inverse);
    fp.multiply(z.c1, z.c1, HALF);
    fp.square(s, z.c0);
    long isMinusYSquared = ~fp.areEqual(s, d);
    s.setNegative(z.c1);
    z.c1.setIf(isMinusYSquared, z.c0);
    z.c0.setIf(isMinusYSquared, s);

    Element error = element();
    square(error, z);
    subtract(error, error, a);
    return isZero(error);
  }

  @Override
  public long isZero(Element a) {
    return fp.isZero(a.c0) & fp.isZero(a.c1);
  }

  @Override
  public long isLarger(Element a) {
    return Mask.select(fp.isZero(a.c1), fp.isLarger(a.c0), fp.isLarger(a.c1));
  }

  @Override
  public int bytes() {
    return 2 * Fp.BYTES;
  }

  /** c1 comes first. */
  @Override
  public void read(Element z, byte[] in) {
    fp.read(z.c1, in, 0, Fp.BYTES);
    fp.read(z.c0, in, Fp.BYTES, Fp.BYTES);
  }

  @Override
  public void write(byte[] out, Element a) {
    fp.write(out, 0, a.c1);
    fp.write(out, Fp.BYTES, a.c0);
  }
}
