package org.prsjca.pkix;

import static java.util.Objects.requireNonNull;
import static org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers.id_aa;

import java.io.IOException;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.security.SignatureException;
import java.util.Collection;
import java.util.List;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.cms.AttributeTable;
import org.bouncycastle.asn1.cms.CMSAttributes;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.asn1.cms.IssuerAndSerialNumber;
import org.bouncycastle.asn1.cms.SignerIdentifier;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.CMSTypedData;
import org.bouncycastle.cms.SignerId;
import org.bouncycastle.cms.SignerInformation;
import org.bouncycastle.operator.OperatorCreationException;
import org.jspecify.annotations.Nullable;
import org.prsjca.PrsScheme;
import org.prsjca.ReKey;
import org.prsjca.ReSigner;
import org.prsjca.provider.PrsProvider;
import org.prsjca.spec.ReKeyParameterSpec;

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
 */
public final class CMSTranslator {
  /** Unsigned attributes that cover the whole message: evidence records (RFC 4998). */
  private static final List<ASN1ObjectIdentifier> ON_THE_MESSAGE =
      List.of(id_aa.branch("49"), id_aa.branch("50"));

  /** Those that cover its certificates too: CAdES archive time-stamps before version 3. */
  private static final List<ASN1ObjectIdentifier> ON_THE_CERTIFICATES =
      List.of(PKCSObjectIdentifiers.id_aa_ets_archiveTimestamp, id_aa.branch("48"));

  /** Those that cover their own signer's signature. */
  private static final List<ASN1ObjectIdentifier> ON_THE_SIGNATURE =
      List.of(
          CMSAttributes.counterSignature,
          PKCSObjectIdentifiers.id_aa_signatureTimeStampToken,
          PKCSObjectIdentifiers.id_aa_ets_escTimeStamp,
          new ASN1ObjectIdentifier("0.4.0.1733.2.4"), // CAdES archive time-stamp, version 3
          new ASN1ObjectIdentifier("1.3.6.1.4.1.311.3.3.1")); // Authenticode's time-stamp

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
    SubjectPublicKeyInfo expected = SubjectPublicKeyInfo.getInstance(reKey.to().getEncoded());
    SubjectPublicKeyInfo actual = to.getSubjectPublicKeyInfo();
    // Not the parameters, where JDK 17 writes a NULL.
    if (!expected.getAlgorithm().getAlgorithm().equals(actual.getAlgorithm().getAlgorithm())
        || !expected.getPublicKeyData().equals(actual.getPublicKeyData())) {
      throw new CMSException("the certificate is not for the key that the re-key leads to");
    }
    var identifier = new SignerIdentifier(new IssuerAndSerialNumber(to.toASN1Structure()));
    return translate(message, from, identifier, to);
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
    return translate(message, from, new SignerIdentifier(new DEROctetString(to.clone())), null);
  }

  private CMSSignedData translate(
      CMSSignedData message,
      SignerId from,
      SignerIdentifier to,
      @Nullable X509CertificateHolder certificate)
      throws CMSException {
    requireNonNull(from, "from");
    try {
      var editor = new SignedDataEditor(message);
      Collection<SignerInformation> all = message.getSignerInfos().getSigners();
      Collection<SignerInformation> chosen = message.getSignerInfos().getSigners(from);
      if (chosen.isEmpty()) {
        throw new CMSException("no signer of the message has that identifier");
      }
      if (certificate != null && editor.addCertificate(certificate.toASN1Structure())) {
        requireNone(ON_THE_CERTIFICATES, all);
      }
      requireNone(ON_THE_MESSAGE, all);
      requireNone(ON_THE_CERTIFICATES, chosen);
      requireNone(ON_THE_SIGNATURE, chosen);

      for (SignerInformation signer : chosen) {
        byte[] signature = reSign(signer, message.getSignedContent());
        editor.replaceSigner(signer.toASN1Structure(), to, signature);
      }
      return editor.result();
    } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
      throw new CMSException("cannot translate: " + e.getMessage(), e);
    } catch (IllegalArgumentException | IllegalStateException | ClassCastException e) {
      // Bouncy Castle parses signers and their attributes only when they are asked for.
      throw new CMSException("a signer is malformed: " + e.getMessage(), e);
    }
  }

  private static void requireNone(
      List<ASN1ObjectIdentifier> types, Collection<SignerInformation> signers) throws CMSException {
    for (SignerInformation signer : signers) {
      AttributeTable unsigned = signer.getUnsignedAttributes();
      for (ASN1ObjectIdentifier type : types) {
        if (unsigned != null && unsigned.get(type) != null) {
          throw new CMSException(
              "translating would void a countersignature or time-stamp (%s); remove that attribute first"
                  .formatted(type));
        }
      }
    }
  }

  private byte[] reSign(SignerInformation signer, @Nullable CMSTypedData content)
      throws CMSException, GeneralSecurityException, OperatorCreationException, IOException {
    PrsScheme scheme = PrsScheme.of(reKey.from());
    int level =
        Algorithms.highestLevel(signer.toASN1Structure().getDigestEncryptionAlgorithm(), scheme);
    // Not the signer's own name: a bare one translates to levels that it does not accept.
    ReSigner proxy = ReSigner.getInstance(scheme.jcaName(level), provider);
    proxy.init(new ReKeyParameterSpec(reKey));

    byte[] attributes = signer.getEncodedSignedAttributes();
    if (attributes != null) {
      boolean hasContent = content != null || ContentDigests.given(signer).isPresent();
      var underA = new PrsContentVerifierProvider(reKey.from(), null, level, provider).forCms();
      if (!(hasContent ? signer : ContentDigests.assumed(signer)).verify(underA)) {
        throw new SignatureException("the signature does not verify under the re-key's from");
      }
      proxy.update(attributes);
    } else if (!CMSObjectIdentifiers.data.equals(signer.getContentType())) {
      // Nothing else would sign the type (RFC 5652, section 5.3).
      throw new CMSException("content of a type other than id-data needs signed attributes");
    } else if (content != null) {
      content.write(streamInto(proxy));
    } else {
      throw new CMSException("a signer without signed attributes needs its detached content");
    }
    return proxy.reSign(signer.getSignature());
  }

  private static OutputStream streamInto(ReSigner proxy) {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
          proxy.update(bytes, offset, length);
        } catch (SignatureException e) {
          throw new IOException(e.getMessage(), e);
        }
      }
    };
  }
}
