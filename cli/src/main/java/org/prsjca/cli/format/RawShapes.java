package org.prsjca.cli.format;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.prsjca.PrsScheme;
import org.prsjca.cli.text.Text;

/** Tells raw keys and signatures apart, by their lengths and the flags of their points. */
public final class RawShapes {
  public static final int PRIVATE_BYTES = 32;
  static final int G1_BYTES = 48;
  public static final int G2_BYTES = 96;

  private static final int TOP_BYTE_OF_ORDER = 0x73;
  private static final int PUBLIC_BYTES = G2_BYTES + G1_BYTES;
  private static final Set<Integer> RE_KEY_BYTES = Set.of(336, 384);

  private RawShapes() {}

  /** Some keys and signatures share a length, but keys start in G2 and signatures in G1. */
  static Kind kindOf(byte[] raw) {
    if (raw.length == PRIVATE_BYTES) {
      boolean isScalar = Byte.toUnsignedInt(raw[0]) <= TOP_BYTE_OF_ORDER;
      return isScalar && !Text.isUtf8Text(raw) ? Kind.PRIVATE_KEY : Kind.UNKNOWN;
    }
    if (!pointStartsAt(raw, 0)) {
      return isPartial(raw) ? Kind.PARTIAL : Kind.UNKNOWN;
    }
    boolean startsInG2 = raw.length > G1_BYTES && (raw[G1_BYTES] & 0xe0) == 0;
    if (startsInG2 && raw.length == G2_BYTES) {
      return Kind.PUBLIC_KEY;
    }
    if (startsInG2 && pointStartsAt(raw, G2_BYTES)) {
      return raw.length == PUBLIC_BYTES
          ? Kind.PUBLIC_KEY
          : RE_KEY_BYTES.contains(raw.length) ? Kind.RE_KEY : Kind.UNKNOWN;
    }
    return schemeOf(raw).isPresent() ? Kind.SIGNATURE : Kind.UNKNOWN;
  }

  /** A partial is its share's index in one byte, and then a signature. */
  public static int shareIndex(byte[] partial) {
    return Byte.toUnsignedInt(partial[0]);
  }

  public static byte[] signatureIn(byte[] partial) {
    return Arrays.copyOfRange(partial, 1, partial.length);
  }

  private static boolean isPartial(byte[] raw) {
    return pointStartsAt(raw, 1)
        && shareIndex(raw) >= 1
        && shareIndex(raw) <= PrsScheme.MAX_SHARES
        && kindOf(signatureIn(raw)) == Kind.SIGNATURE;
  }

  /** Shaped like a signature, with too little ASCII to be text that holds one. */
  static boolean isPlainlySignature(byte[] raw) {
    return kindOf(raw) == Kind.SIGNATURE
        && IntStream.range(0, raw.length).filter(i -> raw[i] < 0).count() > raw.length / 4;
  }

  /** The scheme that has signatures of this length. */
  public static Optional<PrsScheme> schemeOf(byte[] signature) {
    return Stream.of(PrsScheme.values()).filter(it -> it.levelOf(signature).isPresent()).findAny();
  }

  /** The top bits of a compressed point other than the identity are 10. */
  private static boolean pointStartsAt(byte[] raw, int offset) {
    return raw.length > offset && (raw[offset] & 0xc0) == 0x80;
  }
}
