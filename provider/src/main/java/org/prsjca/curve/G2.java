package org.prsjca.curve;

/** An element of the second group. */
public interface G2 extends Point<G2> {
  int BYTES = 96;
}
