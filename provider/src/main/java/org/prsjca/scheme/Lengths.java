package org.prsjca.scheme;

import java.util.OptionalInt;
import org.prsjca.curve.G1;
import org.prsjca.curve.G2;

/**
 * How long a scheme's signatures are at each level. It needs no engine.
 *
 * @param baseBytes the length of a signature of the base scheme, which is level 1
 */
public record Lengths(int baseBytes) {
  public static final int MAX_LEVEL = 64;

  public static final Lengths BLS = new Lengths(G1.BYTES);
  public static final Lengths WATERS = new Lengths(G1.BYTES + G2.BYTES);

  public int bytes(int level) {
    return baseBytes + Chain.bytes(level);
  }

  /** The level of a signature of this length, or empty if there is no such signature. */
  public OptionalInt levelOf(int length) {
    int level = Math.max(0, length - baseBytes) / Chain.LINK_BYTES + 1;
    return level <= MAX_LEVEL && length == bytes(level)
        ? OptionalInt.of(level)
        : OptionalInt.empty();
  }
}
