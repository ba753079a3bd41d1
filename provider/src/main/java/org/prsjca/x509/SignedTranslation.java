package org.prsjca.x509;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.NoSuchAlgorithmException;
import java.security.PublicKey;
import java.security.SignatureException;
import java.security.cert.CertificateEncodingException;
import org.prsjca.PrsScheme;
import org.prsjca.ReSigner;
import org.prsjca.Translation;

/** The translation of anything that has the outer shape of a certificate. */
final class SignedTranslation<T> extends Translation<T> {
  /** Makes the result from its new signature. */
  interface Assembler<T> {
    T assemble(byte[] signature) throws IOException, GeneralSecurityException;
  }

  private final ByteBuffer content;
  private final Assembler<T> assembler;

  SignedTranslation(String oid, ByteBuffer content, byte[] signature, Assembler<T> assembler)
      throws NoSuchAlgorithmException {
    super(algorithm(oid), signature, null);
    this.content = content;
    this.assembler = assembler;
  }

  static <T> Translation<T> of(Signed signed, Assembler<T> assembler)
      throws IOException, NoSuchAlgorithmException {
    return new SignedTranslation<>(
        signed.algorithmOid(), signed.content().view(), signed.signature().bits(), assembler);
  }

  @Override
  protected void writeMessage(ReSigner reSigner) throws SignatureException {
    reSigner.update(content.duplicate());
  }

  @Override
  protected T withSignature(byte[] translated, PublicKey to) throws GeneralSecurityException {
    try {
      return assembler.assemble(translated);
    } catch (IOException e) {
      throw notDer(e);
    }
  }

  static CertificateEncodingException notDer(IOException cause) {
    return new CertificateEncodingException("its outer structure is not DER", cause);
  }

  private static PrsScheme.Algorithm algorithm(String oid) throws NoSuchAlgorithmException {
    String refusal = "it is signed with " + oid + ", which is no PRS algorithm";
    return PrsScheme.algorithm(oid).orElseThrow(() -> new NoSuchAlgorithmException(refusal));
  }
}
