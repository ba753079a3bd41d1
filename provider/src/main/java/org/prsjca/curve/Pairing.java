package org.prsjca.curve;

/** The value e(p, q), not yet computed. */
public record Pairing(G1 p, G2 q) {

  public static Pairing e(G1 p, G2 q) {
    return new Pairing(p, q);
  }
}
