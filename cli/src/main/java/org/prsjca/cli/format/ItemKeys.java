package org.prsjca.cli.format;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.prsjca.PrsScheme;
import org.prsjca.Quorum;
import org.prsjca.spec.RawPrivateKeySpec;
import org.prsjca.spec.RawPublicKeySpec;

/** From an item to one of the provider's keys, which checks it. */
public final class ItemKeys {
  private ItemKeys() {}

  /**
   * The key of a public key, certificate or request. A raw key is taken to be of the given scheme.
   */
  public static PublicKey publicKey(Item item, PrsScheme ofRaw) throws FormatException {
    try {
      if (item.isRaw()) {
        return Jca.keyFactory(ofRaw).generatePublic(new RawPublicKeySpec(item.bytes()));
      }
      SubjectPublicKeyInfo info = item.keyInfo().orElseThrow();
      // A key of its own goes to the provider as it is, to be checked there.
      byte[] der = item.kind() == Kind.PUBLIC_KEY ? item.bytes() : DerShapes.encode(info);
      return factory(info.getAlgorithm()).generatePublic(new X509EncodedKeySpec(der));
    } catch (GeneralSecurityException e) {
      throw refused(e);
    }
  }

  public static Quorum quorum(Item item) throws FormatException {
    try {
      KeyFactory factory = factory(SubjectPublicKeyInfo.getInstance(item.bytes()).getAlgorithm());
      return (Quorum) factory.generatePublic(new X509EncodedKeySpec(item.bytes()));
    } catch (GeneralSecurityException e) {
      throw refused(e);
    }
  }

  /** A private key, re-key or share. A raw key is taken to be of the given scheme. */
  public static PrivateKey secretKey(Item item, PrsScheme ofRaw) throws FormatException {
    try {
      if (!item.isRaw()) {
        return factory(PrivateKeyInfo.getInstance(item.bytes()).getPrivateKeyAlgorithm())
            .generatePrivate(new PKCS8EncodedKeySpec(item.bytes()));
      }
      if (item.kind() == Kind.PRIVATE_KEY) {
        return Jca.keyFactory(ofRaw).generatePrivate(new RawPrivateKeySpec(item.bytes()));
      }
      var algorithm = new AlgorithmIdentifier(DerShapes.oidOf(Kind.RE_KEY, ofRaw));
      byte[] pkcs8 = new PrivateKeyInfo(algorithm, item.bytes()).getEncoded();
      return Jca.keyFactory(ofRaw).generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
    } catch (GeneralSecurityException | IOException e) {
      throw refused(e);
    }
  }

  /** Either factory refuses another algorithm's key, and names the algorithm. */
  private static KeyFactory factory(AlgorithmIdentifier id) throws GeneralSecurityException {
    return Jca.keyFactory(
        PrsScheme.ofKeyAlgorithm(id.getAlgorithm().getId()).orElse(PrsScheme.BLS));
  }

  private static FormatException refused(Exception cause) {
    return new FormatException(
        cause.getMessage() + "; use an undamaged key from 'prs keygen' or 'prs rekey'");
  }
}
