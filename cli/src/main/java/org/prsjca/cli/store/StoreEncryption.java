package org.prsjca.cli.store;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.pkcs.EncryptedPrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.PBES2Parameters;
import org.bouncycastle.asn1.pkcs.PKCS12PBEParams;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.operator.InputDecryptorProvider;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfoBuilder;
import org.bouncycastle.pkcs.PKCSException;
import org.bouncycastle.pkcs.bc.BcPKCS12PBEInputDecryptorProviderBuilder;
import org.prsjca.cli.format.DerShapes;
import org.prsjca.cli.format.FormatException;
import org.prsjca.cli.format.Item;

/** Encrypted PKCS#8: PBES2, and for reading also the older schemes of PKCS#12. */
public final class StoreEncryption {
  private static final Set<ASN1ObjectIdentifier> OLDER_SCHEMES =
      Set.of(
          PKCSObjectIdentifiers.pbeWithSHAAnd3_KeyTripleDES_CBC,
          PKCSObjectIdentifiers.pbeWithSHAAnd2_KeyTripleDES_CBC,
          PKCSObjectIdentifiers.pbeWithSHAAnd128BitRC2_CBC,
          PKCSObjectIdentifiers.pbeWithSHAAnd40BitRC2_CBC);

  private StoreEncryption() {}

  public static byte[] encrypt(byte[] pkcs8, char[] passphrase) throws IOException {
    return new PKCS8EncryptedPrivateKeyInfoBuilder(PrivateKeyInfo.getInstance(pkcs8))
        .build(Pbes2.encryptor(passphrase))
        .getEncoded();
  }

  /** The key, or empty if the passphrase is wrong or the bytes are damaged. */
  public static Optional<Item> decrypt(Item encrypted, char[] passphrase, IterationBudget work)
      throws FormatException {
    var key =
        new PKCS8EncryptedPrivateKeyInfo(EncryptedPrivateKeyInfo.getInstance(encrypted.bytes()));
    work.spend(iterations(key.getEncryptionAlgorithm()));
    try {
      return DerShapes.items(key.decryptPrivateKeyInfo(decryptors(passphrase)).getEncoded())
          .stream()
          .findFirst();
    } catch (PKCSException | IOException e) {
      return Optional.empty();
    }
  }

  /** What decrypting costs. It refuses any algorithm that {@link #decryptors} does not know. */
  static BigInteger iterations(AlgorithmIdentifier algorithm) throws FormatException {
    var unsupported =
        new FormatException(
            "unsupported encryption; use AES-CBC and PBKDF2-HMAC-SHA-256, with up to 10,000,000 iterations");
    try {
      if (OLDER_SCHEMES.contains(algorithm.getAlgorithm())) {
        return PKCS12PBEParams.getInstance(algorithm.getParameters()).getIterations();
      }
      if (algorithm.getAlgorithm().equals(PKCSObjectIdentifiers.id_PBES2)) {
        return Pbes2.iterations(PBES2Parameters.getInstance(algorithm.getParameters()))
            .orElseThrow(() -> unsupported);
      }
    } catch (RuntimeException e) { // malformed ASN.1 brings many unchecked types
      throw unsupported;
    }
    throw unsupported;
  }

  static InputDecryptorProvider decryptors(char[] passphrase) {
    return algorithm ->
        OLDER_SCHEMES.contains(algorithm.getAlgorithm())
            ? new BcPKCS12PBEInputDecryptorProviderBuilder().build(passphrase).get(algorithm)
            : Pbes2.decryptor(algorithm, passphrase);
  }
}
