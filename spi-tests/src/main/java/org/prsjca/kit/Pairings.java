package org.prsjca.kit;

import java.nio.ByteBuffer;
import supranational.blst.P1_Affine;
import supranational.blst.P2_Affine;
import supranational.blst.PT;

/** Pairings that are only compared. blst, where it runs, is much faster than Bouncy Castle. */
final class Pairings {
  private static final boolean HAS_BLST = Settings.blstRuns();

  private Pairings() {}

  /** An object that equals another exactly if the two pairings are equal. */
  static Object of(G1 p, G2 q) {
    return HAS_BLST ? Blst.pair(p, q) : p.pair(q);
  }

  /** A class of its own, so that it is not loaded where blst's jar is missing. */
  private static final class Blst {
    static ByteBuffer pair(G1 p, G2 q) {
      PT loop = new PT(new P1_Affine(p.encode()), new P2_Affine(q.encode()));
      return ByteBuffer.wrap(loop.final_exp().to_bendian());
    }
  }
}
