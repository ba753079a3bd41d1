package org.prsjca.curve;

/** An immutable element of G1 or G2. */
public interface Point<P extends Point<P>> {

  /** The group operation. */
  P times(P other);

  /** Exponentiation, by the routine that the engine's library keeps for secrets. */
  P pow(Scalar secret);

  boolean isIdentity();

  /** Whether this point of the curve is in the subgroup of order q. */
  boolean isInSubgroup();

  /** The standard compressed form. */
  byte[] encode();
}
