package org.prsjca.pkix;

import java.util.Map;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.DLSet;
import org.bouncycastle.asn1.cms.Attribute;
import org.bouncycastle.asn1.cms.CMSAttributes;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.asn1.cms.SignedData;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.SignerInformation;

/** The digest that stands for a message's content where that is not at hand. */
final class ContentDigests {
  private ContentDigests() {}

  /** The digest that the signer's message was constructed with. */
  static Optional<byte[]> given(SignerInformation signer) {
    try {
      return Optional.of(signer.getContentDigest());
    } catch (IllegalStateException none) {
      return Optional.empty();
    }
  }

  /** A copy that takes the digest in its signed attributes on trust, so the rest can be checked. */
  static SignerInformation assumed(SignerInformation signer) throws CMSException {
    Attribute claim = signer.getSignedAttributes().get(CMSAttributes.messageDigest);
    if (claim == null || claim.getAttrValues().size() != 1) {
      throw new CMSException("the signed attributes must have one message-digest");
    }
    byte[] digest = ASN1OctetString.getInstance(claim.getAttrValues().getObjectAt(0)).getOctets();
    var detached = new ContentInfo(signer.getContentType(), null);
    var alone =
        new SignedData(new DLSet(), detached, null, null, new DLSet(signer.toASN1Structure()));
    return new CMSSignedData(
            Map.of(signer.getDigestAlgOID(), digest),
            new ContentInfo(CMSObjectIdentifiers.signedData, alone))
        .getSignerInfos()
        .iterator()
        .next();
  }
}
