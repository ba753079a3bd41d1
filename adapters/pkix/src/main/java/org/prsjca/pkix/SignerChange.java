package org.prsjca.pkix;

import static java.util.Objects.requireNonNull;
import static org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers.id_aa;

import java.security.PublicKey;
import java.util.Collection;
import java.util.List;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.cms.AttributeTable;
import org.bouncycastle.asn1.cms.CMSAttributes;
import org.bouncycastle.asn1.cms.IssuerAndSerialNumber;
import org.bouncycastle.asn1.cms.SignerIdentifier;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.SignerId;
import org.bouncycastle.cms.SignerInformation;
import org.jspecify.annotations.Nullable;

/**
 * Which signers of a CMS message get new signatures, and how the new signer is named.
 *
 * @param certificate the new signer's, if it is named by one
 */
record SignerChange(
    CMSSignedData message,
    SignerId from,
    SignerIdentifier to,
    @Nullable X509CertificateHolder certificate) {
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

  static SignerChange of(CMSSignedData message, SignerId from, X509CertificateHolder to) {
    var identifier = new SignerIdentifier(new IssuerAndSerialNumber(to.toASN1Structure()));
    return new SignerChange(message, requireNonNull(from, "from"), identifier, to);
  }

  static SignerChange of(CMSSignedData message, SignerId from, byte[] to) {
    var identifier = new SignerIdentifier(new DEROctetString(to.clone()));
    return new SignerChange(message, requireNonNull(from, "from"), identifier, null);
  }

  /** The signers to translate, unless that would void something in the message. */
  List<SignerInformation> signers() throws CMSException {
    Collection<SignerInformation> all = message.getSignerInfos().getSigners();
    Collection<SignerInformation> chosen = message.getSignerInfos().getSigners(from);
    if (chosen.isEmpty()) {
      throw new CMSException("no signer of the message has that identifier");
    }
    if (certificate != null
        && new SignedDataEditor(message).addCertificate(certificate.toASN1Structure())) {
      requireNone(ON_THE_CERTIFICATES, all);
    }
    requireNone(ON_THE_MESSAGE, all);
    requireNone(ON_THE_CERTIFICATES, chosen);
    requireNone(ON_THE_SIGNATURE, chosen);
    return List.copyOf(chosen);
  }

  /** The message with a new signature for each of {@link #signers}, all under this key. */
  CMSSignedData apply(List<byte[]> signatures, PublicKey key) throws CMSException {
    requireCertificateFor(key);
    var editor = new SignedDataEditor(message);
    if (certificate != null) {
      editor.addCertificate(certificate.toASN1Structure());
    }
    List<SignerInformation> signers = signers();
    for (int i = 0; i < signers.size(); i++) {
      editor.replaceSigner(signers.get(i).toASN1Structure(), to, signatures.get(i));
    }
    return editor.result();
  }

  void requireCertificateFor(PublicKey key) throws CMSException {
    if (certificate == null) {
      return;
    }
    SubjectPublicKeyInfo expected = SubjectPublicKeyInfo.getInstance(key.getEncoded());
    SubjectPublicKeyInfo actual = certificate.getSubjectPublicKeyInfo();
    // Not the parameters, where JDK 17 writes a NULL.
    if (!expected.getAlgorithm().getAlgorithm().equals(actual.getAlgorithm().getAlgorithm())
        || !expected.getPublicKeyData().equals(actual.getPublicKeyData())) {
      throw new CMSException("the certificate is not for the key that the re-key leads to");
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
}
