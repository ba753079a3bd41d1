package org.prsjca.key;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.prsjca.der.Header;
import org.prsjca.der.Oids;

/**
 * The DER that this provider writes: a fixed header, then the raw key. It is put together here
 * because an ASN.1 library leaves copies of a secret that cannot be wiped, and because loading
 * Bouncy Castle's signed jar takes longer than all the rest of a first signature.
 */
final class KeyEncoding {
  private static final int BIT_STRING = 0x03;
  private static final int OCTET_STRING = 0x04;
  private static final int OBJECT_IDENTIFIER = 0x06;
  private static final int SEQUENCE = 0x30;
  private static final byte[] VERSION_0 = {0x02, 0x01, 0x00};

  private KeyEncoding() {}

  static byte[] encode(KeyAlgorithm algorithm, KeyKind kind, byte[] raw) {
    return concat(header(algorithm, kind, raw.length), raw);
  }

  /** The raw key, if {@code der} is exactly what {@link #encode} writes for it. */
  static Optional<byte[]> strip(KeyAlgorithm algorithm, KeyKind kind, byte[] der) {
    // A header grows by a few bytes with its key, so start below the key's length and walk up.
    int rawLength = Math.max(0, der.length - header(algorithm, kind, der.length).length);
    byte[] header = header(algorithm, kind, rawLength);
    while (header.length + rawLength < der.length) {
      header = header(algorithm, kind, ++rawLength);
    }
    return der.length == header.length + rawLength
            && Arrays.equals(header, 0, header.length, der, 0, header.length)
        ? Optional.of(Arrays.copyOfRange(der, header.length, der.length))
        : Optional.empty();
  }

  /** All of a SubjectPublicKeyInfo or PKCS#8 but the raw key at its end. */
  private static byte[] header(KeyAlgorithm algorithm, KeyKind kind, int rawLength) {
    byte[] oid = open(OBJECT_IDENTIFIER, Oids.content(algorithm.oid(kind)), 0);
    byte[] identifier = open(SEQUENCE, oid, 0);
    byte[] fields =
        KeyKind.publicKinds().contains(kind)
            ? concat(identifier, open(BIT_STRING, new byte[] {0}, rawLength))
            : concat(concat(VERSION_0, identifier), open(OCTET_STRING, new byte[0], rawLength));
    return open(SEQUENCE, fields, rawLength);
  }

  /** A tag, a length and the start of a value, of which {@code more} bytes are still to come. */
  private static byte[] open(int tag, byte[] start, int more) {
    return concat(Header.encode(tag, start.length + more), start);
  }

  private static byte[] concat(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }
}
