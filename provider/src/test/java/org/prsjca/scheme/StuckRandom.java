package org.prsjca.scheme;

import java.security.SecureRandom;
import java.util.Arrays;

/** A broken generator that gives one byte for ever. */
final class StuckRandom extends SecureRandom {
  private static final long serialVersionUID = 1L;

  private final byte value;
  transient byte[] lastFilled;

  StuckRandom(int value) {
    this.value = (byte) value;
  }

  @Override
  public void nextBytes(byte[] bytes) {
    Arrays.fill(bytes, value);
    lastFilled = bytes;
  }
}
