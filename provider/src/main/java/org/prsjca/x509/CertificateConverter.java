package org.prsjca.x509;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.security.PublicKey;
import java.security.SignatureException;
import java.security.cert.CertificateEncodingException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import javax.security.auth.x500.X500Principal;
import org.prsjca.ReKey;
import org.prsjca.ReSigner;
import org.prsjca.Translation;
import org.prsjca.der.Outline;
import org.prsjca.der.Value;
import org.prsjca.key.X509Algorithms;

/**
 * Turns certificates and CRLs signed by authority A into the same content signed by authority B.
 *
 * <pre>{@code
 * CertificateConverter converter = new CertificateConverter(aToB);
 * X509Certificate converted = converter.convert(issuedByA);
 *
 * // The relying party knows B's key only.
 * TrustAnchor anchor = CertificateConverter.trustAnchor(nameOfA, bPublic);
 * }</pre>
 *
 * <p>Only the signature changes. The issuer's name and the algorithm are inside the signed bytes,
 * so A must sign with a name that leaves room for the hops, such as {@code PRS-BLS-L3}, and the
 * relying party needs a {@linkplain #trustAnchor trust anchor} with A's name and B's key. Trust
 * stores, TLS and OCSP need that anchor as a {@linkplain AnchorCertificates certificate}. The JDK
 * can verify the results where the provider is installed. Instances are thread-safe.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>Only what verifies under A's key is converted, and a certificate or CRL only under the
 * algorithm that its signed content names. Nothing else is checked: not dates, names or revocation.
 * The re-key covers whatever A signs, under any issuer name, so take an anchor's name from your own
 * configuration when names matter. A also picks the algorithm, and with it how many hops a
 * validator accepts, unless it has a {@link LevelChecker}. Anyone can change a certificate's
 * signature bytes and keep it valid: identify it by issuer and serial number, never by a hash of
 * its encoding.
 *
 * @since 1.0.0
 */
public final class CertificateConverter {
  private final Translator translator;

  /**
   * Converts with the installed providers.
   *
   * @param reKey the re-key from A to B
   */
  public CertificateConverter(ReKey reKey) {
    translator = new Translator(requireNonNull(reKey, "reKey"), null);
  }

  /**
   * Converts with a provider, which need not be installed.
   *
   * @param reKey the re-key from A to B
   * @param provider the provider of the {@link ReSigner}
   */
  public CertificateConverter(ReKey reKey, Provider provider) {
    translator =
        new Translator(requireNonNull(reKey, "reKey"), requireNonNull(provider, "provider"));
  }

  /**
   * Makes the anchor under which converted certificates and CRLs validate.
   *
   * @param issuer the name of A, the authority that issued them
   * @param key the key of B, the last authority that they were converted to
   * @return the anchor for {@code PKIXParameters}
   */
  public static TrustAnchor trustAnchor(X500Principal issuer, PublicKey key) {
    return new TrustAnchor(issuer, requireNonNull(key, X509Algorithms.NULL_KEY), null);
  }

  /**
   * Makes the anchor under which this converter's results validate.
   *
   * @param issuer the name of A
   * @return the anchor with that name and the key of B
   */
  public TrustAnchor trustAnchor(X500Principal issuer) {
    return trustAnchor(issuer, translator.reKey().to());
  }

  /**
   * Converts a certificate. Its subject's key may be of any algorithm.
   *
   * @param certificate a certificate that verifies under A's key
   * @return the same content, which verifies under B's key
   * @throws SignatureException if it does not verify under A's key, or has no level left
   * @throws GeneralSecurityException if it cannot be encoded, or the re-key does not suit it
   */
  public X509Certificate convert(X509Certificate certificate) throws GeneralSecurityException {
    return translator.translate(translationOf(certificate));
  }

  /**
   * Converts a certificate revocation list.
   *
   * @param crl a CRL that verifies under A's key
   * @return the same content, which verifies under B's key
   * @throws SignatureException if it does not verify under A's key, or has no level left
   * @throws GeneralSecurityException if it cannot be encoded, or the re-key does not suit it
   */
  public X509CRL convert(X509CRL crl) throws GeneralSecurityException {
    return translator.translate(translationOf(crl));
  }

  /**
   * Converts many certificates and CRLs, faster than one by one since their signatures are checked
   * together. Only their outer shape is read, so a long CRL costs little more than hashing it. To
   * use more cores, give each thread a few hundred at a time.
   *
   * @param encodings certificates and CRLs in DER, in any mixture
   * @return for each, in order, the converted encoding; or empty if it does not verify under A's
   *     key, has no level left or is malformed. {@code convert} tells which.
   * @throws GeneralSecurityException if the re-key is destroyed, or the provider is not installed
   * @since 1.1.0
   */
  public List<Optional<byte[]>> convertAll(List<byte[]> encodings) throws GeneralSecurityException {
    try {
      return translator.reSignAll(encodings);
    } catch (IOException e) {
      throw new CertificateEncodingException("an encoding changed while it was read", e);
    }
  }

  /**
   * Converts an OCSP response that A signed, or that carries a responder's certificate from A.
   *
   * <p>A response names the issuer by the hash of a key, inside its signed data, and a client asks
   * with the key of its anchor. So the responder must have answered for B's key, as it does when it
   * is given the {@linkplain AnchorCertificates anchor} as the issuer's certificate. Certificates
   * for A's own key are left out, since a client would prefer them to its anchor.
   *
   * <p>A response that A signed should name its responder by name, or by the anchor's key. If it
   * names A's key, only the anchor's key identifier can lead a client to B's. The JDK follows that
   * lead if the identifier is the SHA-1 hash of A's key, as it usually is.
   *
   * @param response an {@code OCSPResponse} in DER, as {@code PKIXRevocationChecker} takes it
   * @return the same answers, which verify under B's key
   * @throws SignatureException if A signed neither it nor a certificate in it, if it answers only
   *     for A's key, if it has no level left, or if A's certificate in it shows that no client
   *     could find its signer
   * @throws GeneralSecurityException if it is malformed, or is not a successful response
   * @since 1.1.0
   */
  public byte[] convertOcspResponse(byte[] response) throws GeneralSecurityException {
    try {
      return OcspResponse.read(response.clone()).convert(translator).encoding();
    } catch (IOException e) {
      throw new GeneralSecurityException("not a usable OCSP response: " + e.getMessage(), e);
    }
  }

  /**
   * Prepares a certificate for proxies that hold shares of a re-key, and for whoever combines their
   * partials. The result uses the installed providers, unless its methods are given one.
   *
   * @param certificate a certificate that A signed
   * @return its translation, which makes the same checks as {@link #convert(X509Certificate)}
   * @throws GeneralSecurityException if it is malformed, or is not signed with a PRS algorithm
   * @since 1.2.0
   */
  public static Translation<X509Certificate> translationOf(X509Certificate certificate)
      throws GeneralSecurityException {
    return translationOf(
        certificate.getEncoded(),
        certificate.getTBSCertificate(),
        certificate.getSigAlgOID(),
        certificate.getSignature(),
        der -> (X509Certificate) factory().generateCertificate(new ByteArrayInputStream(der)));
  }

  /**
   * As {@link #translationOf(X509Certificate)}, for a certificate revocation list.
   *
   * @param crl a CRL that A signed
   * @return its translation
   * @throws GeneralSecurityException if it is malformed, or is not signed with a PRS algorithm
   * @since 1.2.0
   */
  public static Translation<X509CRL> translationOf(X509CRL crl) throws GeneralSecurityException {
    return translationOf(
        crl.getEncoded(),
        crl.getTBSCertList(),
        crl.getSigAlgOID(),
        crl.getSignature(),
        der -> (X509CRL) factory().generateCRL(new ByteArrayInputStream(der)));
  }

  /**
   * As {@link #translationOf(X509Certificate)}, for an encoding of which only the outer shape is
   * read, so that a long CRL costs little more than hashing it.
   *
   * @param encoding a certificate or a CRL in DER, which must not change while the result is used
   * @return its translation, whose result is DER
   * @throws GeneralSecurityException if it is malformed, or is not signed with a PRS algorithm
   * @since 1.2.0
   */
  public static Translation<byte[]> translationOf(byte[] encoding) throws GeneralSecurityException {
    Signed signed =
        Signed.readWhole(encoding)
            .orElseThrow(
                () ->
                    new SignatureException(
                        "invalid input: it is no certificate or CRL in DER, or names two algorithms"));
    try {
      return SignedTranslation.of(signed, signature -> signed.withSignature(signature).encoding());
    } catch (IOException e) {
      throw SignedTranslation.notDer(e);
    }
  }

  /** Content and algorithm stay bytes, since the JDK also takes indefinite lengths there. */
  private static <T> Translation<T> translationOf(
      byte[] original, byte[] content, String oid, byte[] signature, Parser<T> parser)
      throws GeneralSecurityException {
    try {
      byte[] algorithm = Outline.field(original, 1);
      AlgorithmFields.requireAgreement(content, algorithm);
      return new SignedTranslation<>(
          oid,
          ByteBuffer.wrap(content),
          signature,
          translated -> {
            byte[] bits = Value.bitString(translated).encoding();
            return parser.parse(Value.wrap(Value.SEQUENCE, content, algorithm, bits).encoding());
          });
    } catch (IOException e) {
      throw SignedTranslation.notDer(e);
    }
  }

  private static CertificateFactory factory() throws CertificateException {
    return CertificateFactory.getInstance("X.509");
  }

  private interface Parser<T> {
    T parse(byte[] der) throws GeneralSecurityException;
  }
}
