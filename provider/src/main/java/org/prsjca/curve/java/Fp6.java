package org.prsjca.curve.java;

/**
 * Fp2[v] with v^3 = ξ. Products stay wide, so that {@link Fp12} reduces each of its coordinates
 * once (Aranha et al., "Faster explicit formulas for computing pairings over ordinary curves").
 * Every operation is constant-time.
 *
 * <p><b>Bounds</b>, for each coordinate in Fp. A wide product of magnitudes m and n has magnitude
 * at most 54mn, and at most 18 terms.
 */
final class Fp6 {
  /** c0 + c1 · v + c2 · v^2. */
  record Element(Fp2.Element c0, Fp2.Element c1, Fp2.Element c2) {}

  /** An element before its reduction. */
  record Wide(Fp2.Wide c0, Fp2.Wide c1, Fp2.Wide c2) {}

  private final Fp2 fp2;
  private final Fp2.Element s;
  private final Fp2.Element t;
  private final Fp2.Wide v0;
  private final Fp2.Wide v1;
  private final Fp2.Wide v2;
  private final Wide product;

  Fp6(Fp2 fp2) {
    this.fp2 = fp2;
    s = fp2.element();
    t = fp2.element();
    v0 = fp2.wide();
    v1 = fp2.wide();
    v2 = fp2.wide();
    product = wide();
  }

  Element element() {
    return new Element(fp2.element(), fp2.element(), fp2.element());
  }

  Wide wide() {
    return new Wide(fp2.wide(), fp2.wide(), fp2.wide());
  }

  void set(Element z, Element a) {
    fp2.set(z.c0, a.c0);
    fp2.set(z.c1, a.c1);
    fp2.set(z.c2, a.c2);
  }

  void add(Element z, Element a, Element b) {
    fp2.add(z.c0, a.c0, b.c0);
    fp2.add(z.c1, a.c1, b.c1);
    fp2.add(z.c2, a.c2, b.c2);
  }

  void add(Wide z, Wide a, Wide b) {
    fp2.add(z.c0, a.c0, b.c0);
    fp2.add(z.c1, a.c1, b.c1);
    fp2.add(z.c2, a.c2, b.c2);
  }

  void subtract(Wide z, Wide a, Wide b) {
    fp2.subtract(z.c0, a.c0, b.c0);
    fp2.subtract(z.c1, a.c1, b.c1);
    fp2.subtract(z.c2, a.c2, b.c2);
  }

  /** z = z - a - b. */
  void subtractBoth(Wide z, Wide a, Wide b) {
    fp2.subtractBoth(z.c0, a.c0, b.c0);
    fp2.subtractBoth(z.c1, a.c1, b.c1);
    fp2.subtractBoth(z.c2, a.c2, b.c2);
  }

  void negate(Element z, Element a) {
    fp2.negate(z.c0, a.c0);
    fp2.negate(z.c1, a.c1);
    fp2.negate(z.c2, a.c2);
  }

  /** z = v · a, where z is not a. */
  void timesV(Element z, Element a) {
    fp2.timesXi(z.c0, a.c2);
    fp2.set(z.c1, a.c0);
    fp2.set(z.c2, a.c1);
  }

  /** z = a + v · b, where z is not b. */
  void addTimesV(Element z, Element a, Element b) {
    fp2.timesXi(s, b.c2);
    fp2.add(z.c0, a.c0, s);
    fp2.add(z.c1, a.c1, b.c0);
    fp2.add(z.c2, a.c2, b.c1);
  }

  /** z = a + v · b, where z is not b. */
  void addTimesV(Wide z, Wide a, Wide b) {
    fp2.addTimesXi(z.c0, a.c0, b.c2);
    fp2.add(z.c1, a.c1, b.c0);
    fp2.add(z.c2, a.c2, b.c1);
  }

  /** Karatsuba's six products. */
  void multiply(Wide z, Element a, Element b) {
    fp2.multiply(v0, a.c0, b.c0);
    fp2.multiply(v1, a.c1, b.c1);
    fp2.multiply(v2, a.c2, b.c2);

    multiplySums(z.c1, a.c1, a.c2, b.c1, b.c2);
    fp2.subtractBoth(z.c1, v1, v2);
    fp2.addTimesXi(z.c0, v0, z.c1);

    multiplySums(z.c1, a.c0, a.c1, b.c0, b.c1);
    fp2.subtractBoth(z.c1, v0, v1);
    fp2.addTimesXi(z.c1, z.c1, v2);

    multiplySums(z.c2, a.c0, a.c2, b.c0, b.c2);
    fp2.subtractBoth(z.c2, v0, v2);
    fp2.add(z.c2, z.c2, v1);
  }

  /** z = a · (b0 + b1 · v), in five products. */
  void multiply(Wide z, Element a, Fp2.Element b0, Fp2.Element b1) {
    fp2.multiply(v0, a.c0, b0);
    fp2.multiply(v1, a.c1, b1);

    fp2.multiply(v2, a.c2, b1);
    fp2.addTimesXi(z.c0, v0, v2);

    multiplySums(z.c1, a.c0, a.c1, b0, b1);
    fp2.subtractBoth(z.c1, v0, v1);

    fp2.multiply(v2, a.c2, b0);
    fp2.add(z.c2, v1, v2);
  }

  /** z = a · b1 · v, in three products. */
  void multiplyByV(Wide z, Element a, Fp2.Element b1) {
    fp2.timesXi(s, a.c2);
    fp2.multiply(z.c0, s, b1);
    fp2.multiply(z.c1, a.c0, b1);
    fp2.multiply(z.c2, a.c1, b1);
  }

  void multiply(Element z, Element a, Element b) {
    multiply(product, a, b);
    reduce(z, product);
  }

  /** z = (a + b)(c + d). */
  void multiplySums(Fp2.Wide z, Fp2.Element a, Fp2.Element b, Fp2.Element c, Fp2.Element d) {
    fp2.add(s, a, b);
    fp2.add(t, c, d);
    fp2.multiply(z, s, t);
  }

  void reduce(Element z, Wide a) {
    fp2.reduce(z.c0, a.c0);
    fp2.reduce(z.c1, a.c1);
    fp2.reduce(z.c2, a.c2);
  }

  /** The product of a's other two conjugates, over the norm. Zero gives zero. */
  void invert(Element z, Element a) {
    Element adjugate = element();
    Fp2.Element xiA2 = fp2.element();
    fp2.timesXi(xiA2, a.c2);
    fp2.subtractProducts(adjugate.c0, a.c0, a.c0, xiA2, a.c1);
    fp2.subtractProducts(adjugate.c1, xiA2, a.c2, a.c0, a.c1);
    fp2.subtractProducts(adjugate.c2, a.c1, a.c1, a.c0, a.c2);

    Element norm = element();
    multiply(norm, a, adjugate); // lies in Fp2
    fp2.invert(norm.c0, norm.c0);
    multiply(z, adjugate, norm);
  }
}
