package org.prsjca.key;

import java.io.IOException;
import java.security.InvalidKeyException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import org.bouncycastle.asn1.ASN1BitString;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.prsjca.der.Oids;
import org.prsjca.der.Outline;
import org.prsjca.scheme.VerifyingKey;

/**
 * Parses keys as other software writes them, and says what is wrong with the rest. The parser's
 * exceptions are not passed on, since they may quote a secret.
 *
 * <p>Applications pin their own Bouncy Castle. Call only what bcprov 1.78.1 and bc-fips 2.1.0 have
 * too, with the same return type.
 */
final class Asn1Keys {
  private static final AlgorithmIdentifier INTERNET_COMPUTER =
      new AlgorithmIdentifier(
          new ASN1ObjectIdentifier(Oids.INTERNET_COMPUTER_KEY),
          new ASN1ObjectIdentifier(Oids.INTERNET_COMPUTER_CURVE));

  private Asn1Keys() {}

  static KeyContent parsePublic(KeyAlgorithm algorithm, byte[] der) throws InvalidKeyException {
    try {
      ASN1Sequence fields = parse(der);
      SubjectPublicKeyInfo info = SubjectPublicKeyInfo.getInstance(fields);
      requireSameBytes(info, der);
      // Not getPublicKeyData, whose return type differs in bc-fips.
      byte[] raw = ((ASN1BitString) fields.getObjectAt(1)).getOctets();
      boolean ordinaryBls =
          algorithm == KeyAlgorithm.BLS
              && info.getAlgorithm().equals(INTERNET_COMPUTER)
              && raw.length == VerifyingKey.SHORT_BYTES;
      KeyKind kind =
          ordinaryBls
              ? KeyKind.PUBLIC
              : kindOf(info.getAlgorithm(), algorithm, KeyKind.publicKinds());
      return new KeyContent(kind, raw, null);
    } catch (IOException | RuntimeException e) { // malformed ASN.1 brings many unchecked types
      throw new InvalidKeyException("not a SubjectPublicKeyInfo in DER");
    }
  }

  static KeyContent parseSecret(KeyAlgorithm algorithm, byte[] der) throws InvalidKeyException {
    try {
      PrivateKeyInfo info = PrivateKeyInfo.getInstance(parse(der));
      requireSameBytes(info, der);
      return new KeyContent(
          kindOf(info.getPrivateKeyAlgorithm(), algorithm, KeyKind.secretKinds()),
          info.getPrivateKey().getOctets(),
          info.hasPublicKey() ? info.getPublicKeyData().getOctets() : null);
    } catch (IOException | RuntimeException e) {
      throw new InvalidKeyException("not an unencrypted PKCS#8 key in DER");
    }
  }

  private static ASN1Sequence parse(byte[] der) throws IOException {
    Outline.requireShallow(der);
    return ASN1Sequence.getInstance(ASN1Primitive.fromByteArray(der));
  }

  /** The parser also takes BER, and passes over some fields that do not belong. */
  private static void requireSameBytes(ASN1Encodable parsed, byte[] der) throws IOException {
    byte[] again = parsed.toASN1Primitive().getEncoded(ASN1Encoding.DER);
    boolean same = MessageDigest.isEqual(again, der);
    Arrays.fill(again, (byte) 0);
    if (!same) {
      throw new IOException("not DER");
    }
  }

  private static KeyKind kindOf(
      AlgorithmIdentifier actual, KeyAlgorithm algorithm, List<KeyKind> kinds)
      throws InvalidKeyException {
    String oid = actual.getAlgorithm().getId();
    KeyKind kind =
        kinds.stream()
            .filter(candidate -> algorithm.oid(candidate).equals(oid))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidKeyException(
                        "not a " + algorithm.jcaName() + " key: its algorithm is " + nameOf(oid)));
    // JDK 17 adds a NULL when it re-encodes a certificate's key.
    if (actual.getParameters() != null && !DERNull.INSTANCE.equals(actual.getParameters())) {
      throw new InvalidKeyException("a " + algorithm.jcaName() + " key has no parameters");
    }
    return kind;
  }

  private static String nameOf(String oid) {
    for (KeyAlgorithm algorithm : KeyAlgorithm.values()) {
      for (KeyKind kind : KeyKind.values()) {
        if (algorithm
            .oid(kind)
            .equals(oid)) { // PUBLIC comes first, and shares its OID with PRIVATE
          return algorithm.jcaName() + (kind == KeyKind.PUBLIC ? "" : " (a " + kind.noun() + ")");
        }
      }
    }
    return oid;
  }
}
