package org.prsjca.scheme;

import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import org.prsjca.curve.G1;
import org.prsjca.curve.G1Hash;
import org.prsjca.curve.PairingEngine;
import org.prsjca.curve.Power;
import org.prsjca.curve.Sha256;

/** The paper's Global-Setup. The points are hashed, so nobody knows a relation between them. */
final class WatersParameters {
  private static final String TAG = "PRS-WATERS-V1-PARAMS_BLS12381G1_XMD:SHA-256_SSWU_RO_";
  private static final int BYTE_VALUES = 1 << Byte.SIZE;

  private final PairingEngine engine;
  private final G1 h;
  private final G1 u0;

  /** Entry [i][b] is the product of the u's that byte i of a digest selects when it is b. */
  private final G1[][] products = new G1[Sha256.BYTES][BYTE_VALUES];

  WatersParameters(PairingEngine engine) {
    this.engine = engine;
    G1Hash hash = engine.newHash(TAG);
    h = hash.hash(new byte[] {'h'}).fixed();
    u0 = u(hash, 0);
    for (int i = 0; i < products.length; i++) {
      G1[] row = products[i];
      row[0] = u0.times(u0.inverse());
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        G1 u = u(hash, (i + 1) * Byte.SIZE - bit); // u_1 goes with the first byte's top bit
        for (int lower = 0; lower < (1 << bit); lower++) {
          row[(1 << bit) + lower] = row[lower].times(u);
        }
      }
    }
  }

  static G1 u(G1Hash hash, int index) {
    return hash.hash(new byte[] {'u', (byte) (index >> Byte.SIZE), (byte) index});
  }

  G1 h() {
    return h;
  }

  /** F(M) = u_0 · ∏ u_i, over the bits i that are set in SHA-256(M). */
  G1Hash newMessageHash() {
    return new G1Hash() {
      private final MessageDigest digest = Sha256.newDigest();

      @Override
      public void update(byte[] input, int offset, int length) {
        digest.update(input, offset, length);
      }

      @Override
      public G1 finish() {
        byte[] bits = digest.digest();
        List<Power<G1>> factors = new ArrayList<>(List.of(Power.of(u0)));
        for (int i = 0; i < bits.length; i++) {
          factors.add(Power.of(products[i][Byte.toUnsignedInt(bits[i])]));
        }
        return engine.product(factors);
      }

      @Override
      public void reset() {
        digest.reset();
      }
    };
  }
}
