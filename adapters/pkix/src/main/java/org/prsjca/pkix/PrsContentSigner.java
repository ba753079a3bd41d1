package org.prsjca.pkix;

import static java.util.Objects.requireNonNull;

import java.io.OutputStream;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.Signature;
import java.security.SignatureException;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.jcajce.io.OutputStreamFactory;
import org.bouncycastle.operator.ExtendedContentSigner;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.RuntimeOperatorException;
import org.prsjca.PrsScheme;
import org.prsjca.provider.PrsProvider;

/**
 * Signs for Bouncy Castle's builders of certificates, CRLs, requests and CMS messages.
 *
 * <pre>{@code
 * ContentSigner signer = new PrsContentSigner("PRS-BLS-L2", privateKey);
 * X509CertificateHolder certificate = certificateBuilder.build(signer);
 *
 * cmsGenerator.addSignerInfoGenerator(
 *     new SignerInfoGeneratorBuilder(new BcDigestCalculatorProvider()).build(signer, certificate));
 * }</pre>
 *
 * <p>It signs at level 1, and the algorithm's name says how many levels translations may use. Like
 * Bouncy Castle's own signers it signs one thing at a time, so give each thread, and each signer of
 * one CMS message, its own.
 *
 * @since 1.1.0
 */
public final class PrsContentSigner implements ExtendedContentSigner {
  private final AlgorithmIdentifier identifier;
  private final Signature signature;

  /**
   * Signs with the {@linkplain org.prsjca.pkix default provider}.
   *
   * @param algorithm a name such as {@code PRS-BLS-L2}, or its OID
   * @param key a private key of that scheme
   * @throws OperatorCreationException if it is no PRS algorithm, or the key does not suit it
   */
  public PrsContentSigner(String algorithm, PrivateKey key) throws OperatorCreationException {
    this(algorithm, key, PrsProvider.installedOrShared());
  }

  /**
   * Signs with a provider, which need not be installed.
   *
   * @param algorithm a name such as {@code PRS-BLS-L2}, or its OID
   * @param key a private key of that scheme
   * @param provider the provider of the {@link Signature}
   * @throws OperatorCreationException if it is no PRS algorithm, or the key does not suit it
   */
  public PrsContentSigner(String algorithm, PrivateKey key, Provider provider)
      throws OperatorCreationException {
    try {
      PrsScheme.Algorithm named = Algorithms.named(requireNonNull(algorithm, "algorithm"));
      identifier = new AlgorithmIdentifier(new ASN1ObjectIdentifier(named.oid()));
      signature = Signature.getInstance(named.name(), requireNonNull(provider, "provider"));
      signature.initSign(key);
    } catch (GeneralSecurityException e) {
      throw new OperatorCreationException("cannot sign: " + e.getMessage(), e);
    }
  }

  /** {@return the signature algorithm, without parameters} */
  @Override
  public AlgorithmIdentifier getAlgorithmIdentifier() {
    return identifier;
  }

  /** {@return SHA-256, for a CMS signer whose builder sets no other content digest} */
  @Override
  public AlgorithmIdentifier getDigestAlgorithmIdentifier() {
    return new AlgorithmIdentifier(NISTObjectIdentifiers.id_sha256);
  }

  /** {@return the stream that takes the bytes to sign} */
  @Override
  public OutputStream getOutputStream() {
    return OutputStreamFactory.createStream(signature);
  }

  /**
   * Signs what was written since the last signature.
   *
   * @return the signature
   * @throws RuntimeOperatorException if the key has been destroyed
   */
  @Override
  public byte[] getSignature() {
    try {
      return signature.sign();
    } catch (SignatureException e) {
      throw new RuntimeOperatorException("cannot sign: " + e.getMessage(), e);
    }
  }
}
