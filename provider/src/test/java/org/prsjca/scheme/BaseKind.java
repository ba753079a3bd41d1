package org.prsjca.scheme;

import org.prsjca.curve.PairingEngine;

enum BaseKind {
  BLS,
  WATERS;

  Scheme on(PairingEngine engine) {
    return this == BLS ? Scheme.bls(engine) : Scheme.waters(engine);
  }

  /** How many scalars it draws besides the chain's. */
  int draws() {
    return this == BLS ? 0 : 1;
  }
}
