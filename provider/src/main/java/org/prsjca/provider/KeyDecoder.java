package org.prsjca.provider;

import java.security.InvalidKeyException;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prsjca.curve.Scalar;
import org.prsjca.provider.KeyEncoding.Kind;
import org.prsjca.scheme.TranslationKey;
import org.prsjca.scheme.VerifyingKey;

/** Takes the raw key out of a SubjectPublicKeyInfo or PKCS#8. It does not check the key itself. */
final class KeyDecoder {
  private static final int MAX_DER_BYTES = 16 * 1024;

  /**
   * What a PKCS#8 holds. Closing wipes it.
   *
   * @param statedPublicKey the public key that version 1 may add
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared or printed
  record Content(Kind kind, byte[] raw, byte @Nullable [] statedPublicKey)
      implements AutoCloseable {

    boolean agreesWith(VerifyingKey owner) {
      byte[] full = owner.encode();
      return statedPublicKey == null
          || Arrays.equals(statedPublicKey, full)
          || Arrays.equals(statedPublicKey, Arrays.copyOf(full, VerifyingKey.SHORT_BYTES));
    }

    @Override
    public void close() {
      Arrays.fill(raw, (byte) 0);
    }
  }

  private KeyDecoder() {}

  static byte[] decodePublic(Family family, byte[] der) throws InvalidKeyException {
    checkSize(der);
    Optional<byte[]> raw = KeyEncoding.strip(family, Kind.PUBLIC, VerifyingKey.BYTES, der);
    return raw.isPresent() ? raw.get() : Asn1Keys.parsePublic(family, der);
  }

  static Content decodeSecret(Family family, byte[] der) throws InvalidKeyException {
    checkSize(der);
    Optional<Content> content =
        strip(family, Kind.PRIVATE, Scalar.BYTES, der)
            .or(() -> strip(family, Kind.RE_KEY, TranslationKey.BYTES, der))
            .or(() -> strip(family, Kind.RE_KEY, TranslationKey.SHORT_BYTES, der));
    return content.isPresent() ? content.get() : Asn1Keys.parseSecret(family, der);
  }

  private static Optional<Content> strip(Family family, Kind kind, int rawLength, byte[] der) {
    return KeyEncoding.strip(family, kind, rawLength, der).map(raw -> new Content(kind, raw, null));
  }

  private static void checkSize(byte[] der) throws InvalidKeyException {
    if (der.length > MAX_DER_BYTES) {
      throw new InvalidKeyException(
          "the encoding has " + der.length + " bytes; the limit is 16 KiB");
    }
  }
}
