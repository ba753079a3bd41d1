package org.prsjca.cli.store;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.DERBMPString;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.SafeBag;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.pkcs.PKCS12PfxPduBuilder;
import org.bouncycastle.pkcs.PKCS12SafeBag;
import org.bouncycastle.pkcs.PKCS12SafeBagBuilder;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfoBuilder;
import org.bouncycastle.pkcs.PKCSException;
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
    } catch (PKCSException e) {
      throw new GeneralSecurityException(e);
    } finally {
      Arrays.fill(pkcs8, (byte) 0);
    }
  }

  /** Encrypts each key, and the other bags together if they are to be hidden. */
  static byte[] write(List<SafeBag> bags, boolean hideTheRest, char[] passphrase)
      throws IOException, PKCSException {
    var store = new PKCS12PfxPduBuilder();
    List<PKCS12SafeBag> hidden = new ArrayList<>();
    for (SafeBag bag : bags) {
      if (bag.getBagId().equals(PKCSObjectIdentifiers.keyBag)) {
        var key =
            new PKCS8EncryptedPrivateKeyInfoBuilder(PrivateKeyInfo.getInstance(bag.getBagValue()))
                .build(Pbes2.encryptor(passphrase));
        store.addData(
            new PKCS12SafeBag(
                new SafeBag(
                    PKCSObjectIdentifiers.pkcs8ShroudedKeyBag,
                    key.toASN1Structure(),
                    bag.getBagAttributes())));
      } else if (hideTheRest) {
        hidden.add(new PKCS12SafeBag(bag));
      } else {
        store.addData(new PKCS12SafeBag(bag));
      }
    }
    if (!hidden.isEmpty()) {
      store.addEncryptedData(Pbes2.encryptor(passphrase), hidden.toArray(PKCS12SafeBag[]::new));
    }
    return store.build(Pkcs12Mac.forWriting(), passphrase).getEncoded(ASN1Encoding.DL);
  }
}
