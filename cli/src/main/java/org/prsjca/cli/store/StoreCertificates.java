package org.prsjca.cli.store;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.DERUTF8String;
import org.bouncycastle.asn1.x500.RDN;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.OperatorCreationException;
import org.prsjca.PrsPrivateKey;
import org.prsjca.PrsScheme;
import org.prsjca.ReKey;
import org.prsjca.ReKeyShare;
import org.prsjca.cli.format.FormatException;
import org.prsjca.cli.format.Item;
import org.prsjca.cli.format.ItemKeys;
import org.prsjca.cli.format.Jca;
import org.prsjca.cli.format.Kind;
import org.prsjca.pkix.PrsContentSigner;
import org.prsjca.provider.PrsKeys;

/** The certificates that go with a key in a store. A re-key's or share's are for its "to" key. */
public final class StoreCertificates {
  /** RFC 5280's date for "never". */
  private static final Instant NO_END = Instant.parse("9999-12-31T23:59:59Z");

  private static final int SERIAL_BITS = 127;

  private StoreCertificates() {}

  /** A certificate that just carries the public key. A re-key cannot sign, so a new key does. */
  @SuppressWarnings("JavaUtilDate") // bcpkix takes nothing newer
  public static Item placeholder(String name, PrivateKey key)
      throws GeneralSecurityException, IOException {
    PrsScheme scheme = PrsScheme.of(key);
    boolean canSign = key instanceof PrsPrivateKey;
    X509CertificateHolder certificate =
        new X509v3CertificateBuilder(
                commonName(canSign ? name : "Discarded key"),
                new BigInteger(SERIAL_BITS, new SecureRandom()).add(BigInteger.ONE),
                Date.from(Instant.now()),
                Date.from(NO_END),
                commonName(name),
                SubjectPublicKeyInfo.getInstance(subjectKey(key).getEncoded()))
            .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
            .build(signer(scheme, canSign ? key : Jca.generateKeyPair(scheme).getPrivate()));
    return Item.of(Kind.CERTIFICATE, certificate.getEncoded());
  }

  /** The key's certificate and then its issuers, from certificates in any order. */
  public static List<Item> chain(PrivateKey key, List<Item> certificates) throws FormatException {
    List<Item> chain = new ArrayList<>();
    Map<X500Principal, Item> bySubject = new HashMap<>();
    for (Item certificate : certificates) {
      if (chain.isEmpty() && certifies(certificate, subjectKey(key))) {
        chain.add(certificate);
      } else {
        bySubject.putIfAbsent(certificate.certificate().getSubjectX500Principal(), certificate);
      }
    }
    if (chain.isEmpty()) {
      throw new FormatException(
          "this has no certificate for the "
              + (key instanceof PrsPrivateKey ? "key" : "re-key's \"to\" key")
              + "; compare them with 'prs inspect'");
    }
    for (int i = 0; i < chain.size(); i++) {
      X509Certificate last = chain.get(i).certificate();
      if (!last.getIssuerX500Principal().equals(last.getSubjectX500Principal())) {
        Optional.ofNullable(bySubject.remove(last.getIssuerX500Principal())).ifPresent(chain::add);
      }
    }
    return chain;
  }

  private static boolean certifies(Item certificate, PublicKey key) throws FormatException {
    if (!certificate.isOurs()) {
      return false;
    }
    PublicKey certified = ItemKeys.publicKey(certificate, PrsScheme.BLS);
    try {
      return certified.getAlgorithm().equals(key.getAlgorithm())
          && PrsKeys.fingerprint(certified).equals(PrsKeys.fingerprint(key));
    } catch (InvalidKeyException e) {
      throw new IllegalStateException(e); // both keys are the provider's own
    }
  }

  private static PublicKey subjectKey(PrivateKey key) {
    if (key instanceof ReKeyShare share) {
      return share.quorum().to();
    }
    return key instanceof ReKey reKey ? reKey.to() : ((PrsPrivateKey) key).publicKey();
  }

  private static X500Name commonName(String name) {
    return new X500Name(new RDN[] {new RDN(BCStyle.CN, new DERUTF8String(name))});
  }

  /** Its algorithm accepts no translation. */
  private static ContentSigner signer(PrsScheme scheme, PrivateKey key)
      throws GeneralSecurityException {
    try {
      return new PrsContentSigner(scheme.jcaName(1), key, Jca.PROVIDER);
    } catch (OperatorCreationException e) {
      throw new GeneralSecurityException(e.getMessage(), e);
    }
  }
}
