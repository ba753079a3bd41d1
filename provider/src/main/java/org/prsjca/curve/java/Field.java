package org.prsjca.curve.java;

/**
 * What a curve needs of the field of its coordinates. Every operation is constant-time, and every
 * product is reduced.
 *
 * @param <E> a mutable element
 */
interface Field<E> {

  /** A new zero, which is wiped with the scratch. */
  E element();

  /** A copy that outlives the scratch. */
  E keep(E a);

  /** For assertions: whether a has magnitude 2. */
  boolean isReduced(E a);

  /** Writes the limbs of an element of magnitude 2, from the offset on. */
  void pack(long[] out, int offset, E a);

  /** Reads what {@link #pack} wrote. */
  void unpack(E z, long[] in, int offset);

  void set(E z, E a);

  void setZero(E z);

  void setOne(E z);

  void setIf(long mask, E z, E a);

  void add(E z, E a, E b);

  void subtract(E z, E a, E b);

  void negate(E z, E a);

  void negateIf(long mask, E z);

  /** z = m · a, reduced, for a small public m. */
  void scale(E z, int m, E a);

  /** z = m · a + n · b, reduced, for small public m and n. */
  void combine(E z, int m, E a, int n, E b);

  void multiply(E z, E a, E b);

  void square(E z, E a);

  /** z = a · b + c · d, with one reduction. */
  void addProducts(E z, E a, E b, E c, E d);

  /** z = a · b - c · d, with one reduction. */
  void subtractProducts(E z, E a, E b, E c, E d);

  /** z = 1/a, or zero if a is zero. */
  void invert(E z, E a);

  /** Sets z, which must not be a, to a square root of a. The mask says whether there is one. */
  long squareRoot(E z, E a);

  long isZero(E a);

  /** Whether a comes after -a in the order of their encodings. */
  long isLarger(E a);

  /** The length of an encoding. */
  int bytes();

  /** Reads an encoding. Numbers past p wrap around. */
  void read(E z, byte[] in);

  /** Writes the one canonical encoding. */
  void write(byte[] out, E a);
}
