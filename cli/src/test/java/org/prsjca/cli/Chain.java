package org.prsjca.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.Date;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.cert.jcajce.JcaX509v2CRLBuilder;
import org.prsjca.PrsPrivateKey;
import org.prsjca.PrsScheme;
import org.prsjca.cli.format.Jca;
import org.prsjca.cli.text.PemText;

/** Alice as the authority A: her root, her CRL, a sub-authority, and a leaf under that, in DER. */
final class Chain {
  final PrsPrivateKey alice;
  final PublicKey bob;
  final PublicKey ec = KeyPairGenerator.getInstance("EC").generateKeyPair().getPublic();
  final byte[] root;
  final byte[] sub;
  final byte[] leaf;
  final byte[] crl;

  Chain(Shell shell) throws IOException, GeneralSecurityException {
    alice = key(shell, "alice.key");
    bob = key(shell, "bob.key").publicKey();
    KeyPair subKeys = Jca.generateKeyPair(PrsScheme.BLS);
    root = issue("A", alice, "A", alice.publicKey());
    sub = issue("A", alice, "Sub", subKeys.getPublic());
    leaf = issue("Sub", subKeys.getPrivate(), "Leaf", ec);
    crl =
        new JcaX509v2CRLBuilder(new X500Principal("CN=A"), Date.from(Instant.EPOCH))
            .build(Authority.signer(alice))
            .getEncoded();
  }

  byte[] issue(String subject) throws GeneralSecurityException {
    return issue("A", alice, subject, ec);
  }

  /** Throws unless the JDK finds that Bob signed the certificate. */
  void requireByBob(byte[] certificate) throws GeneralSecurityException {
    CertificateFactory.getInstance("X.509")
        .generateCertificate(new ByteArrayInputStream(certificate))
        .verify(bob, Jca.PROVIDER);
  }

  static String pem(byte[] certificate) {
    return pem("CERTIFICATE", certificate);
  }

  static String pem(String label, byte[] der) {
    return new String(PemText.encode(label, der), US_ASCII);
  }

  private static byte[] issue(String issuer, PrivateKey key, String subject, PublicKey subjectKey)
      throws GeneralSecurityException {
    return Authority.issue(issuer, key, subject, subjectKey).getEncoded();
  }

  private static PrsPrivateKey key(Shell shell, String name)
      throws IOException, GeneralSecurityException {
    return (PrsPrivateKey)
        Jca.keyFactory(PrsScheme.BLS).generatePrivate(new PKCS8EncodedKeySpec(shell.der(name)));
  }
}
