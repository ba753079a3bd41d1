package org.prsjca.scheme;

import java.util.List;
import org.prsjca.curve.Pairing;

/** A claim that two products of pairings are equal. */
record Equation(List<Pairing> left, List<Pairing> right) {

  /** The equation {@code left = right[0] · right[1] ⋯}. */
  static Equation of(Pairing left, Pairing... right) {
    return new Equation(List.of(left), List.of(right));
  }
}
