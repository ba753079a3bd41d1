package org.prsjca.cli.store;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bouncycastle.asn1.DERBMPString;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DLSequence;
import org.bouncycastle.asn1.pkcs.ContentInfo;
import org.bouncycastle.asn1.pkcs.EncryptedData;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.Pfx;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.SafeBag;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.pkcs.PKCS12SafeBag;
import org.bouncycastle.pkcs.PKCS12SafeBagBuilder;
import org.prsjca.cli.format.DerShapes;
import org.prsjca.cli.format.Item;

/** Writes PKCS#12 stores that the JDK loads. */
public final class Pkcs12Writer {
  private Pkcs12Writer() {}

  /**
   * A store of one entry. The chain starts with the key's own certificate, and stays in the clear,
   * so that verifying needs no passphrase.
   */
  public static byte[] write(String alias, PrivateKey key, List<Item> chain, char[] passphrase)
      throws IOException, GeneralSecurityException {
    byte[] id = MessageDigest.getInstance("SHA-256").digest(chain.get(0).bytes());
    byte[] pkcs8 = key.getEncoded();
    try {
      List<PKCS12SafeBagBuilder> bags = new ArrayList<>();
      bags.add(new PKCS12SafeBagBuilder(PrivateKeyInfo.getInstance(pkcs8)));
      for (Item certificate : chain) {
        bags.add(new PKCS12SafeBagBuilder(new X509CertificateHolder(certificate.bytes())));
      }
      for (PKCS12SafeBagBuilder ofTheEntry : bags.subList(0, 2)) {
        ofTheEntry
            .addBagAttribute(PKCS12SafeBag.friendlyNameAttribute, new DERBMPString(alias))
            .addBagAttribute(PKCS12SafeBag.localKeyIdAttribute, new DEROctetString(id));
      }
      return write(
          bags.stream().map(bag -> bag.build().toASN1Structure()).toList(), false, passphrase);

    } finally {
      Arrays.fill(pkcs8, (byte) 0);
    }
  }

  /** Encrypts each key, and the other bags together if they are to be hidden. */
  static byte[] write(List<SafeBag> bags, boolean hideTheRest, char[] passphrase)
      throws IOException {
    List<ContentInfo> parts = new ArrayList<>();
    List<SafeBag> hidden = new ArrayList<>();
    for (SafeBag bag : bags) {
      if (bag.getBagId().equals(PKCSObjectIdentifiers.keyBag)) {
        var key = BagCipher.encrypt(bag.getBagValue(), passphrase);
        var type = PKCSObjectIdentifiers.pkcs8ShroudedKeyBag;
        parts.add(data(new DLSequence(new SafeBag(type, key, bag.getBagAttributes()))));
      } else if (hideTheRest) {
        hidden.add(bag);
      } else {
        parts.add(data(new DLSequence(bag)));
      }
    }
    if (!hidden.isEmpty()) {
      var all = BagCipher.encrypt(new DLSequence(hidden.toArray(SafeBag[]::new)), passphrase);
      var content = new DEROctetString(all.getEncryptedData());
      var part =
          new EncryptedData(PKCSObjectIdentifiers.data, all.getEncryptionAlgorithm(), content);
      parts.add(new ContentInfo(PKCSObjectIdentifiers.encryptedData, part));
    }
    var safe = new DLSequence(parts.toArray(ContentInfo[]::new));
    return DerShapes.encode(new Pfx(data(safe), Pkcs12Mac.of(DerShapes.encode(safe), passphrase)));
  }

  private static ContentInfo data(DLSequence content) {
    return new ContentInfo(
        PKCSObjectIdentifiers.data, new DEROctetString(DerShapes.encode(content)));
  }
}
