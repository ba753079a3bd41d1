package org.prsjca.x509;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import org.prsjca.der.Value;

/**
 * The outer shape of certificates, CRLs and OCSP responses. The parts are copied unparsed: encoding
 * the content again would mend any flaw in its DER, and so void the signature.
 */
record Signed(Value content, Value algorithm, Value signature) {
  static Signed read(Value sequence) throws IOException {
    if (sequence.tag() != Value.SEQUENCE) {
      throw new IOException("a signed value is no sequence");
    }
    return new Signed(sequence.field(0), sequence.field(1), sequence.field(2));
  }

  /**
   * Empty unless the bytes are a certificate or CRL: these three fields and no more, with a
   * readable OID and bits, and the same algorithm inside the content.
   */
  static Optional<Signed> readWhole(byte[] encoding) {
    try {
      Value sequence = Value.read(encoding);
      Signed signed = read(sequence);
      signed.algorithmOid();
      signed.signature.bits();
      return sequence.fields().size() == signed.fields().size()
              && AlgorithmFields.agree(signed.content.encoding(), signed.algorithm.encoding())
          ? Optional.of(signed)
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  String algorithmOid() throws IOException {
    return algorithm.field(0).oid();
  }

  Signed withSignature(byte[] other) throws IOException {
    return new Signed(content, algorithm, Value.bitString(other));
  }

  List<Value> fields() {
    return List.of(content, algorithm, signature);
  }

  byte[] encoding() {
    return Value.encode(Value.SEQUENCE, fields());
  }

  X509Certificate toCertificate() throws CertificateException {
    return (X509Certificate)
        CertificateFactory.getInstance("X.509")
            .generateCertificate(new ByteArrayInputStream(encoding()));
  }
}
