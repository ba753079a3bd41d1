package org.prsjca.x509;

import java.io.IOException;
import java.security.SignatureException;
import java.util.Arrays;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.prsjca.der.Outline;
import org.prsjca.der.Value;

/**
 * A certificate or CRL names its signature algorithm twice, and the two must agree (RFC 5280,
 * sections 4.1.1.2 and 5.1.1.2). Only the inner one is signed, so anyone could otherwise gain
 * levels by changing the outer one.
 */
final class AlgorithmFields {
  /** Longer than ours, and too short to nest deeper than a recursive parser can follow. */
  private static final int MAX_PARSED_BYTES = 64;

  private AlgorithmFields() {}

  static void requireAgreement(byte[] content, byte[] outer) throws SignatureException {
    if (!agree(content, outer)) {
      throw new SignatureException(
          "invalid input: the algorithm beside its signature is not the one in its signed content");
    }
  }

  /** False too if the content is not that of a certificate or CRL. */
  static boolean agree(byte[] content, byte[] outer) {
    try {
      byte[] inner = innerOf(content);
      return Arrays.equals(inner, outer) || parse(inner).equals(parse(outer));
    } catch (IOException e) {
      return false;
    }
  }

  /** It follows a certificate's version and serial number, or a CRL's version. */
  private static byte[] innerOf(byte[] content) throws IOException {
    int index = 0;
    for (int optional : new int[] {Value.explicit(0), Value.INTEGER}) {
      if (Byte.toUnsignedInt(Outline.field(content, index)[0]) == optional) {
        index++;
      }
    }
    return Outline.field(content, index);
  }

  /** As in the JDK, a NULL for the parameters is the same as none. */
  private static AlgorithmIdentifier parse(byte[] encoding) throws IOException {
    if (encoding.length > MAX_PARSED_BYTES) {
      throw new IOException("an algorithm identifier is too long");
    }
    try {
      AlgorithmIdentifier identifier = AlgorithmIdentifier.getInstance(encoding);
      ASN1Encodable parameters = identifier.getParameters();
      return new AlgorithmIdentifier(
          identifier.getAlgorithm(), DERNull.INSTANCE.equals(parameters) ? null : parameters);
    } catch (IllegalArgumentException | IllegalStateException e) {
      throw new IOException("an algorithm identifier is malformed", e);
    }
  }
}
