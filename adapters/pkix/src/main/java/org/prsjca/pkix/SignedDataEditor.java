package org.prsjca.pkix;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.ASN1Set;
import org.bouncycastle.asn1.ASN1TaggedObject;
import org.bouncycastle.asn1.BERSequence;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DLSequence;
import org.bouncycastle.asn1.DLSet;
import org.bouncycastle.asn1.DLTaggedObject;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.asn1.cms.SignedData;
import org.bouncycastle.asn1.cms.SignerIdentifier;
import org.bouncycastle.asn1.cms.SignerInfo;
import org.bouncycastle.asn1.x509.Certificate;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.CMSTypedData;
import org.bouncycastle.cms.SignerInformation;

/**
 * Changes fields of a SignedData (RFC 5652, section 5), and leaves the others as they came. Bouncy
 * Castle's own methods build it anew, which sorts its sets and rewrites its digest algorithms.
 */
final class SignedDataEditor {
  private static final int VERSION = 0;
  private static final int SIGNER_ID = 1;
  private static final int CERTIFICATES = 3;
  private static final int CERTIFICATES_TAG = 0;
  private static final int VERSION_WITH_KEY_ID = 3;

  private final CMSSignedData original;
  private final boolean indefiniteLength;
  private final List<ASN1Encodable> fields;
  private final List<ASN1Encodable> signers;
  private final Map<SignerInfo, Queue<Integer>> places = new HashMap<>();
  private boolean signerVersionChanged;

  SignedDataEditor(CMSSignedData original) {
    ASN1Sequence signedData = ASN1Sequence.getInstance(original.toASN1Structure().getContent());
    this.original = original;
    this.indefiniteLength = signedData instanceof BERSequence;
    this.fields = new ArrayList<>(List.of(signedData.toArray()));
    this.signers = Arrays.asList(ASN1Set.getInstance(fields.get(fields.size() - 1)).toArray());
    for (int i = 0; i < signers.size(); i++) {
      places
          .computeIfAbsent(SignerInfo.getInstance(signers.get(i)), s -> new ArrayDeque<>())
          .add(i);
    }
  }

  void replaceSigner(SignerInfo before, SignerIdentifier identifier, byte[] signature) {
    int index = places.getOrDefault(before, new ArrayDeque<>()).remove();
    boolean hasUnsignedAttributes = before.getUnauthenticatedAttributes() != null;
    signerVersionChanged |= before.getSID().isTagged() != identifier.isTagged();
    ASN1Encodable[] signer = ASN1Sequence.getInstance(signers.get(index)).toArray();
    // Not an int, for which older versions of ASN1Integer have no constructor.
    long version = identifier.isTagged() ? VERSION_WITH_KEY_ID : 1;
    signer[VERSION] = new ASN1Integer(version);
    signer[SIGNER_ID] = identifier;
    signer[signer.length - (hasUnsignedAttributes ? 2 : 1)] = new DEROctetString(signature);
    signers.set(index, new DLSequence(signer));
  }

  /** Returns false if the message has it already. */
  boolean addCertificate(Certificate certificate) {
    List<ASN1Encodable> certificates = new ArrayList<>();
    if (fields.get(CERTIFICATES) instanceof ASN1TaggedObject field
        && field.hasContextTag(CERTIFICATES_TAG)) {
      ASN1Set.getInstance(field, false).forEach(certificates::add);
      fields.remove(CERTIFICATES);
    }
    boolean isNew = certificates.stream().noneMatch(certificate::equals);
    if (isNew) {
      certificates.add(certificate);
    }
    fields.add(CERTIFICATES, new DLTaggedObject(false, CERTIFICATES_TAG, setOf(certificates)));
    return isNew;
  }

  /** Detached content stays detached, and it or its digest stays at hand. */
  CMSSignedData result() throws CMSException {
    ASN1Encodable[] all = fields.toArray(ASN1Encodable[]::new);
    all[all.length - 1] = setOf(signers);
    // Only then: PKCS #7 has version 1 for every type of content, and its readers insist on that.
    if (signerVersionChanged) {
      all[VERSION] = versionFor(SignedData.getInstance(new DLSequence(all)));
    }
    var message =
        new ContentInfo(
            original.toASN1Structure().getContentType(),
            indefiniteLength ? new BERSequence(all) : new DLSequence(all));
    CMSTypedData content = original.getSignedContent();
    if (content != null) {
      return new CMSSignedData(content, message);
    }
    Map<ASN1ObjectIdentifier, byte[]> digests = new HashMap<>();
    for (SignerInformation signer : original.getSignerInfos()) {
      ContentDigests.given(signer)
          .ifPresent(digest -> digests.put(signer.getDigestAlgorithmID().getAlgorithm(), digest));
    }
    return digests.isEmpty() ? new CMSSignedData(message) : new CMSSignedData(digests, message);
  }

  /** This constructor applies the rules of section 5.1. */
  private static ASN1Integer versionFor(SignedData data) {
    return new SignedData(
            data.getDigestAlgorithms(),
            data.getEncapContentInfo(),
            data.getCertificates(),
            data.getCRLs(),
            data.getSignerInfos())
        .getVersion();
  }

  private static ASN1Set setOf(List<ASN1Encodable> elements) {
    return new DLSet(elements.toArray(ASN1Encodable[]::new));
  }
}
