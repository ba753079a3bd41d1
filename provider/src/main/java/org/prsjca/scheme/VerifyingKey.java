package org.prsjca.scheme;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.prsjca.curve.G1;
import org.prsjca.curve.G2;
import org.prsjca.curve.Scalar;

/** A checked public key: X2 = g2^x and X1 = g1^x, or X2 alone if it is short. */
public final class VerifyingKey {
  public static final int BYTES = G2.BYTES + G1.BYTES;
  public static final int SHORT_BYTES = G2.BYTES;

  private final G2 x2;
  private final @Nullable G1 x1;
  private final byte[] raw;

  VerifyingKey(G2 x2, @Nullable G1 x1) {
    this.x2 = x2.fixed();
    this.x1 = x1 == null ? null : x1.fixed();
    this.raw =
        x1 == null
            ? x2.encode()
            : ByteBuffer.allocate(BYTES).put(x2.encode()).put(x1.encode()).array();
  }

  /** A short key cannot start a chain, so it serves at level 1 only. */
  public boolean isShort() {
    return x1 == null;
  }

  public byte[] encode() {
    return raw.clone();
  }

  /** The key for x · exponent, which must not be zero. */
  VerifyingKey pow(Scalar exponent) {
    return new VerifyingKey(x2.pow(exponent), isShort() ? null : x1().pow(exponent));
  }

  G2 x2() {
    return x2;
  }

  G1 x1() {
    if (x1 == null) {
      throw new IllegalStateException("a short key has no X1");
    }
    return x1;
  }
}
