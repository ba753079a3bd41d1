package org.prsjca.pkix;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.SignerId;
import org.bouncycastle.cms.SignerInformation;
import org.prsjca.ReKey;
import org.prsjca.ReSigner;
import org.prsjca.Translation;
import org.prsjca.provider.PrsProvider;

/**
 * Turns A's signature on a CMS message into B's.
 *
 * <pre>{@code
 * SignerId a = new SignerId(certificateOfA.getIssuer(), certificateOfA.getSerialNumber());
 * CMSSignedData byB = new CMSTranslator(aToB).translate(byA, a, certificateOfB);
 * }</pre>
 *
 * <p>That signer's signature and identifier change. The content, its attributes, the other signers,
 * and the certificates and CRLs stay as they are, in their order. The algorithm stays too, so A
 * must sign with a name that leaves room for the hops, such as {@code PRS-BLS-L2}.
 *
 * <p>Detached content is needed only for a signer without signed attributes. A message is refused
 * if translating would void a countersignature or a time-stamp in it. Instances are thread-safe.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>Only a signature that verifies under A's key is translated, and only if its signed attributes
 * match the content type and algorithms. If the message was constructed with its content, or with a
 * digest in the signer's digest algorithm, they must match that too. No certificate is validated.
 * The result does not hide A, whose certificate and signed attributes stay.
 *
 * <p>The re-key covers whatever A signs. A signer without signed attributes has signed the bare
 * content, which may as well be the signed part of a certificate or a token. Look at the content
 * before you translate for others.
 *
 * @since 1.1.0
 */
public final class CMSTranslator {
  private final ReKey reKey;
  private final Provider provider;

  /**
   * Translates with the {@linkplain org.prsjca.pkix default provider}.
   *
   * @param reKey the re-key from A to B
   */
  public CMSTranslator(ReKey reKey) {
    this(reKey, PrsProvider.installedOrShared());
  }

  /**
   * Translates with a provider, which need not be installed.
   *
   * @param reKey the re-key from A to B
   * @param provider the provider of the {@link ReSigner}
   */
  public CMSTranslator(ReKey reKey, Provider provider) {
    this.reKey = requireNonNull(reKey, "reKey");
    this.provider = requireNonNull(provider, "provider");
  }

  /**
   * Translates, and names B by a certificate. That is added to the message unless it is there.
   *
   * @param message the message, which is not changed
   * @param from A's identifier; every signer that has it is translated
   * @param to a certificate for B's key
   * @return the message with B's signature in place of A's
   * @throws CMSException if there is no such signer, if it does not verify under A's key, has no
   *     level left, lacks its content or is countersigned, or if the certificate is for another key
   */
  public CMSSignedData translate(CMSSignedData message, SignerId from, X509CertificateHolder to)
      throws CMSException {
    return translate(SignerChange.of(message, from, to));
  }

  /**
   * Translates, and names B by a subject key identifier.
   *
   * @param message the message, which is not changed
   * @param from A's identifier; every signer that has it is translated
   * @param to the identifier of B's key
   * @return the message with B's signature in place of A's
   * @throws CMSException if there is no such signer, or if it does not verify under A's key, has no
   *     level left, lacks its content or is countersigned
   */
  public CMSSignedData translate(CMSSignedData message, SignerId from, byte[] to)
      throws CMSException {
    return translate(SignerChange.of(message, from, to));
  }

  /**
   * Prepares a message for proxies that hold shares of a re-key, and for whoever combines their
   * partials. B is named by a certificate, which is added to the message unless it is there.
   *
   * @param message the message, which is not changed
   * @param from A's identifier, which exactly one signer must have
   * @param to a certificate for B's key
   * @return the message's translation, which makes the same checks as {@code translate} and uses
   *     the {@linkplain org.prsjca.pkix default provider}
   * @throws CMSException if there is not exactly one such signer, or if it is countersigned
   * @since 1.2.0
   */
  public static Translation<CMSSignedData> translationOf(
      CMSSignedData message, SignerId from, X509CertificateHolder to) throws CMSException {
    return translationOf(SignerChange.of(message, from, to));
  }

  /**
   * As {@link #translationOf(CMSSignedData, SignerId, X509CertificateHolder)}, where B is named by
   * a subject key identifier.
   *
   * @param message the message, which is not changed
   * @param from A's identifier, which exactly one signer must have
   * @param to the identifier of B's key
   * @return the message's translation
   * @throws CMSException if there is not exactly one such signer, or if it is countersigned
   * @since 1.2.0
   */
  public static Translation<CMSSignedData> translationOf(
      CMSSignedData message, SignerId from, byte[] to) throws CMSException {
    return translationOf(SignerChange.of(message, from, to));
  }

  private CMSSignedData translate(SignerChange change) throws CMSException {
    return refusingAsCms(
        () -> {
          List<byte[]> signatures = new ArrayList<>();
          for (SignerInformation signer : change.signers()) {
            var translation = new SignerTranslation<>(change, signer, (signature, to) -> signature);
            signatures.add(translation.translate(reKey, provider));
          }
          return change.apply(signatures, reKey.to());
        });
  }

  private static Translation<CMSSignedData> translationOf(SignerChange change) throws CMSException {
    return refusingAsCms(
        () -> {
          List<SignerInformation> signers = change.signers();
          if (signers.size() > 1) {
            throw new CMSException(
                signers.size() + " signers have that identifier, and a partial covers only one");
          }
          return new SignerTranslation<>(
              change, signers.get(0), (signature, to) -> change.apply(List.of(signature), to));
        });
  }

  private static <T> T refusingAsCms(Step<T> step) throws CMSException {
    try {
      return step.run();
    } catch (GeneralSecurityException | IOException e) {
      throw e.getCause() instanceof CMSException refusal
          ? refusal
          : new CMSException("cannot translate: " + e.getMessage(), e);
    } catch (IllegalArgumentException | IllegalStateException | ClassCastException e) {
      throw SignerTranslation.malformed(e);
    }
  }

  private interface Step<T> {
    T run() throws CMSException, GeneralSecurityException, IOException;
  }
}
