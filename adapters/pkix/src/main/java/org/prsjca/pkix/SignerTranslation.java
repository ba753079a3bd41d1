package org.prsjca.pkix;

import java.io.IOException;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.security.PublicKey;
import java.security.SignatureException;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSTypedData;
import org.bouncycastle.cms.SignerInformation;
import org.bouncycastle.operator.OperatorCreationException;
import org.jspecify.annotations.Nullable;
import org.prsjca.PrsScheme;
import org.prsjca.ReSigner;
import org.prsjca.Translation;
import org.prsjca.provider.PrsProvider;

/** The translation of one signer of a CMS message. A refusal has a CMSException as its cause. */
final class SignerTranslation<T> extends Translation<T> {
  /** Makes the result from the new signature, which verifies under this key. */
  interface Ending<T> {
    T finish(byte[] signature, PublicKey to) throws CMSException;
  }

  private final SignerChange change;
  private final SignerInformation signer;
  private final @Nullable CMSTypedData content;
  private final byte @Nullable [] attributes;
  private final Ending<T> ending;

  SignerTranslation(SignerChange change, SignerInformation signer, Ending<T> ending)
      throws CMSException, IOException, NoSuchAlgorithmException {
    super(algorithmOf(signer), signer.getSignature(), PrsProvider.installedOrShared());
    this.change = change;
    this.signer = signer;
    this.content = change.message().getSignedContent();
    this.attributes = signer.getEncodedSignedAttributes();
    this.ending = ending;
    // Nothing else would sign the type (RFC 5652, section 5.3).
    if (attributes == null && !CMSObjectIdentifiers.data.equals(signer.getContentType())) {
      throw new CMSException("content of a type other than id-data needs signed attributes");
    }
  }

  @Override
  protected void writeMessage(ReSigner reSigner) throws SignatureException {
    try {
      if (attributes != null) {
        reSigner.update(attributes);
      } else if (content != null) {
        content.write(streamInto(reSigner));
      } else {
        throw new CMSException("a signer without signed attributes needs its detached content");
      }
    } catch (CMSException | IOException e) {
      throw new SignatureException(e.getMessage(), e);
    }
  }

  @Override
  protected void check(PublicKey from, PublicKey to, Provider provider)
      throws GeneralSecurityException {
    try {
      change.requireCertificateFor(to);
      if (attributes == null) {
        return;
      }
      boolean hasContent = content != null || ContentDigests.given(signer).isPresent();
      int level = algorithmOf(signer).highestLevel();
      var underFrom = new PrsContentVerifierProvider(from, null, level, provider).forCms();
      if (!(hasContent ? signer : ContentDigests.assumed(signer)).verify(underFrom)) {
        throw new SignatureException("the signature does not verify under the re-key's from");
      }
    } catch (CMSException | OperatorCreationException e) {
      throw new SignatureException(e.getMessage(), e);
    } catch (IllegalArgumentException | IllegalStateException | ClassCastException e) {
      throw new SignatureException(e.getMessage(), malformed(e));
    }
  }

  @Override
  protected T withSignature(byte[] translated, PublicKey to) throws SignatureException {
    try {
      return ending.finish(translated, to);
    } catch (CMSException e) {
      throw new SignatureException(e.getMessage(), e);
    }
  }

  /** Bouncy Castle parses signers and their attributes only when they are asked for. */
  static CMSException malformed(RuntimeException cause) {
    return new CMSException("a signer is malformed: " + cause.getMessage(), cause);
  }

  private static PrsScheme.Algorithm algorithmOf(SignerInformation signer)
      throws NoSuchAlgorithmException {
    return Algorithms.of(signer.toASN1Structure().getDigestEncryptionAlgorithm());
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
