package org.prsjca.pkix;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Provider;
import java.security.PublicKey;
import java.security.Signature;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cms.SignerInformationVerifier;
import org.bouncycastle.operator.ContentVerifier;
import org.bouncycastle.operator.ContentVerifierProvider;
import org.bouncycastle.operator.DigestCalculatorProvider;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.RuntimeOperatorException;
import org.bouncycastle.operator.bc.BcDigestCalculatorProvider;
import org.jspecify.annotations.Nullable;
import org.prsjca.PrsScheme;
import org.prsjca.provider.PrsProvider;

/**
 * Verifies Bouncy Castle's certificates, CRLs, requests and CMS signers under one key.
 *
 * <pre>{@code
 * var underB = new PrsContentVerifierProvider(certificateOfB, 2);   // B's own, or one hop
 * certificate.isSignatureValid(underB);
 * cmsSigner.verify(underB.forCms());
 *
 * request.isSignatureValid(new PrsContentVerifierProvider(request.getSubjectPublicKeyInfo(), 1));
 * }</pre>
 *
 * <p>Instances are thread-safe.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>A signature passes only if its level is within both {@code maxLevel} and the algorithm that
 * the signer named. Outside {@linkplain #forCms CMS}, only certificates, CRLs and OCSP responses
 * pass above level 1. So a request, in PKCS#10 or CRMF, passes at level 1 only, whatever {@code
 * maxLevel} is: a translated one would not show that its sender holds the key. Only signatures are
 * checked; this is no path validation.
 *
 * <p>In CMS the algorithm's name is signed only through the attribute {@code
 * CMSAlgorithmProtection}, which Bouncy Castle adds and checks. Without it anyone can change the
 * name, and {@code maxLevel} is the only limit.
 *
 * @since 1.1.0
 */
public final class PrsContentVerifierProvider implements ContentVerifierProvider {
  /**
   * Whether Bouncy Castle asked for a digest of the content, as it does only when it will read
   * that. An empty file writes nothing, so there is no other sign that it was read.
   */
  private static final ThreadLocal<Boolean> READS_CONTENT = ThreadLocal.withInitial(() -> false);

  private final PrsScheme scheme;
  private final PublicKey key;
  private final @Nullable X509CertificateHolder certificate;
  private final int maxLevel;
  private final Provider provider;

  /**
   * Verifies under a key.
   *
   * @param key the signer's key
   * @param maxLevel the highest level to accept, 1 or more
   * @throws OperatorCreationException if it is no valid PRS key
   */
  public PrsContentVerifierProvider(PublicKey key, int maxLevel) throws OperatorCreationException {
    this(key, null, maxLevel, PrsProvider.installedOrShared());
  }

  /**
   * Verifies under an encoded key.
   *
   * @param key the signer's key
   * @param maxLevel the highest level to accept, 1 or more
   * @throws OperatorCreationException if it is no valid PRS key
   */
  public PrsContentVerifierProvider(SubjectPublicKeyInfo key, int maxLevel)
      throws OperatorCreationException {
    this(decode(key), maxLevel);
  }

  /**
   * Verifies under a certificate's key.
   *
   * @param certificate the signer's certificate, whose dates a CMS signing time must lie within
   * @param maxLevel the highest level to accept, 1 or more
   * @throws OperatorCreationException if it holds no valid PRS key
   */
  public PrsContentVerifierProvider(X509CertificateHolder certificate, int maxLevel)
      throws OperatorCreationException {
    this(
        decode(certificate.getSubjectPublicKeyInfo()),
        certificate,
        maxLevel,
        PrsProvider.installedOrShared());
  }

  PrsContentVerifierProvider(
      PublicKey key, @Nullable X509CertificateHolder certificate, int maxLevel, Provider provider)
      throws OperatorCreationException {
    if (maxLevel < 1) {
      throw new IllegalArgumentException("maxLevel must be 1 or more, not " + maxLevel);
    }
    this.certificate = certificate;
    this.maxLevel = maxLevel;
    this.provider = provider;
    try {
      this.scheme = PrsScheme.of(key);
      // A key of another class would be checked again for each signature.
      this.key = (PublicKey) KeyFactory.getInstance(scheme.jcaName(), provider).translateKey(key);
    } catch (GeneralSecurityException e) {
      throw cannotVerify(e);
    }
  }

  /** {@return whether this was made from a certificate} */
  @Override
  public boolean hasAssociatedCertificate() {
    return certificate != null;
  }

  /** {@return the certificate that this was made from, or null} */
  @Override
  public @Nullable X509CertificateHolder getAssociatedCertificate() {
    return certificate;
  }

  /**
   * Starts to verify one object.
   *
   * @param algorithm the algorithm that the object names
   * @return a verifier for one thread
   * @throws OperatorCreationException if it is no algorithm of the key's scheme
   */
  @Override
  public ContentVerifier get(AlgorithmIdentifier algorithm) throws OperatorCreationException {
    return start(
        algorithm,
        (content, signature) ->
            signature.length == scheme.signatureLength(1) || content.isFromAnAuthority());
  }

  /**
   * Makes the verifier for CMS signers, with the same key and {@code maxLevel}.
   *
   * <p>A signer without signed attributes has signed the content itself, not its digest. It needs a
   * {@code CMSSignedData} that holds the content: under {@code CMSSignedDataParser}, or with
   * digests alone, verifying it throws a {@link RuntimeOperatorException}.
   *
   * @return a thread-safe verifier for {@code SignerInformation.verify}
   */
  public SignerInformationVerifier forCms() {
    DigestCalculatorProvider digests =
        algorithm -> {
          READS_CONTENT.set(true);
          return new BcDigestCalculatorProvider().get(algorithm);
        };
    // The nulls would find the algorithm by a name, for the method that is overridden here.
    return new SignerInformationVerifier(null, null, this, digests) {
      @Override
      public ContentVerifier getContentVerifier(
          AlgorithmIdentifier signature, AlgorithmIdentifier digest)
          throws OperatorCreationException {
        READS_CONTENT.remove();
        return start(signature, (content, bytes) -> requireRead(content));
      }
    };
  }

  /** Otherwise a signature on empty content would pass for whatever was streamed. */
  private static boolean requireRead(ContentStart content) {
    if (content.wasWritten() || READS_CONTENT.get()) {
      return true;
    }
    throw new RuntimeOperatorException(
        "cannot verify: a signer without signed attributes needs the content itself, in a"
            + " CMSSignedData; if it is empty, give it as a byte array");
  }

  private ContentVerifier start(AlgorithmIdentifier algorithm, Verification.Rule rule)
      throws OperatorCreationException {
    try {
      int level = Math.min(maxLevel, Algorithms.highestLevel(algorithm, scheme));
      Signature verifier = Signature.getInstance(scheme.jcaName(level), provider);
      verifier.initVerify(key);
      return new Verification(algorithm, verifier, rule);
    } catch (GeneralSecurityException e) {
      throw cannotVerify(e);
    }
  }

  private static PublicKey decode(SubjectPublicKeyInfo key) throws OperatorCreationException {
    try {
      return new KeyInfoConverter(PrsProvider.installedOrShared()).generatePublic(key);
    } catch (IOException e) {
      throw cannotVerify(e);
    }
  }

  private static OperatorCreationException cannotVerify(Exception cause) {
    return new OperatorCreationException("cannot verify: " + cause.getMessage(), cause);
  }
}
