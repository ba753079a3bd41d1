package org.prsjca.cli.format;

import java.util.Arrays;

/** A partial is its share's index in one byte, and then a signature. */
public final class Partials {

  public static final String ENDING = ".partial";

  private Partials() {}

  public static int index(byte[] partial) {
    return Byte.toUnsignedInt(partial[0]);
  }

  public static byte[] signature(byte[] partial) {
    return Arrays.copyOfRange(partial, 1, partial.length);
  }
}
