package org.prsjca.curve;

import java.security.MessageDigest;
import java.util.Arrays;

/** A secret exponent in 0..q-1. It is held as bytes, which unlike a BigInteger can be wiped. */
public final class Scalar implements AutoCloseable {
  public static final int BYTES = 32;

  private final byte[] bigEndian;

  /** Takes ownership of the array. */
  public Scalar(byte[] bigEndian) {
    if (bigEndian.length != BYTES) {
      throw new IllegalArgumentException("a scalar has " + BYTES + " bytes");
    }
    this.bigEndian = bigEndian;
  }

  /** The array itself, so that no copy is left to wipe. */
  public byte[] bytes() {
    return bigEndian;
  }

  public boolean isZero() {
    return MessageDigest.isEqual(bigEndian, new byte[BYTES]);
  }

  @Override
  public void close() {
    Arrays.fill(bigEndian, (byte) 0);
  }
}
