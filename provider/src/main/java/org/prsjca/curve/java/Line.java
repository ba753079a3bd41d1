package org.prsjca.curve.java;

/** The line a · x + b · y + c · z = 0. Its coefficients are mutable, and have magnitude up to 4. */
record Line<E>(E a, E b, E c) {

  /** It is wiped with the field's scratch. */
  static <E> Line<E> over(Field<E> field) {
    return new Line<>(field.element(), field.element(), field.element());
  }
}
