package org.prsjca.cli.store;

import java.io.IOException;
import java.math.BigInteger;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.MacData;
import org.bouncycastle.asn1.pkcs.PBKDF2Params;
import org.bouncycastle.asn1.pkcs.PBMAC1Params;
import org.bouncycastle.asn1.pkcs.PKCS12PBEParams;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.DigestInfo;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.operator.bc.BcDefaultDigestProvider;
import org.bouncycastle.pkcs.PKCS12PfxPdu;
import org.bouncycastle.pkcs.PKCSException;
import org.bouncycastle.pkcs.bc.BcPKCS12MacCalculatorBuilder;
import org.bouncycastle.pkcs.bc.BcPKCS12MacCalculatorBuilderProvider;
import org.bouncycastle.pkcs.bc.BcPKCS12PBMac1CalculatorBuilderProvider;
import org.prsjca.cli.format.FormatException;

/** The MAC over a PKCS#12 store: the classic one, or PBMAC1 (RFC 9579). */
final class Pkcs12Mac {
  /** A longer key would multiply the work. */
  private static final BigInteger MAX_KEY_BYTES = BigInteger.valueOf(64);

  private Pkcs12Mac() {}

  /** As slow as the encryption, since a guess at the passphrase can be tried on either. */
  static MacData of(byte[] content, char[] passphrase) throws IOException {
    var sha256 = new AlgorithmIdentifier(NISTObjectIdentifiers.id_sha256, DERNull.INSTANCE);
    var builder = new BcPKCS12MacCalculatorBuilder(new SHA256Digest(), sha256);
    var mac = builder.setIterationCount(BagCipher.ITERATIONS).build(passphrase);
    mac.getOutputStream().write(content);
    byte[] salt = PKCS12PBEParams.getInstance(mac.getAlgorithmIdentifier().getParameters()).getIV();
    return new MacData(new DigestInfo(sha256, mac.getMac()), salt, BagCipher.ITERATIONS);
  }

  static BigInteger iterations(PKCS12PfxPdu store) throws FormatException {
    if (!isPbmac1(store)) {
      return store.toASN1Structure().getMacData().getIterationCount();
    }
    PBMAC1Params mac = PBMAC1Params.getInstance(store.getMacAlgorithmID().getParameters());
    PBKDF2Params pbkdf2 = PBKDF2Params.getInstance(mac.getKeyDerivationFunc().getParameters());
    if (pbkdf2.getKeyLength().compareTo(MAX_KEY_BYTES) > 0) {
      throw Store.damaged();
    }
    return pbkdf2.getIterationCount();
  }

  static boolean isValid(PKCS12PfxPdu store, char[] passphrase) throws FormatException {
    try {
      return store.isMacValid(
          isPbmac1(store)
              ? new BcPKCS12PBMac1CalculatorBuilderProvider()
              : new BcPKCS12MacCalculatorBuilderProvider(BcDefaultDigestProvider.INSTANCE),
          passphrase);
    } catch (PKCSException e) {
      throw Store.damaged();
    }
  }

  private static boolean isPbmac1(PKCS12PfxPdu store) {
    return store.getMacAlgorithmID().getAlgorithm().equals(PKCSObjectIdentifiers.id_PBMAC1);
  }
}
