package org.prsjca.cli;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Map;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.IllegalBlockSizeException;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.EncryptedPrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.EncryptionScheme;
import org.bouncycastle.asn1.pkcs.KeyDerivationFunc;
import org.bouncycastle.asn1.pkcs.PBES2Parameters;
import org.bouncycastle.asn1.pkcs.PBKDF2Params;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;

/**
 * Encrypted PKCS#8 as OpenSSL writes it: PBES2 with PBKDF2 and AES-CBC (RFC 8018). The JDK's own
 * PBES2 cipher refuses passphrases outside ASCII on JDK 17, so its two halves are used instead.
 */
final class KeyEncryption {
  private static final int ITERATIONS = 600_000;
  private static final int MAX_ITERATIONS = 10_000_000;
  private static final int SALT_AND_IV_BYTES = 16;

  private static final Map<ASN1ObjectIdentifier, String> DERIVATIONS =
      Map.of(
          PKCSObjectIdentifiers.id_hmacWithSHA1,
          "PBKDF2WithHmacSHA1",
          PKCSObjectIdentifiers.id_hmacWithSHA224,
          "PBKDF2WithHmacSHA224",
          PKCSObjectIdentifiers.id_hmacWithSHA256,
          "PBKDF2WithHmacSHA256",
          PKCSObjectIdentifiers.id_hmacWithSHA384,
          "PBKDF2WithHmacSHA384",
          PKCSObjectIdentifiers.id_hmacWithSHA512,
          "PBKDF2WithHmacSHA512");
  private static final Map<ASN1ObjectIdentifier, Integer> KEY_BITS =
      Map.of(
          NISTObjectIdentifiers.id_aes128_CBC, 128,
          NISTObjectIdentifiers.id_aes192_CBC, 192,
          NISTObjectIdentifiers.id_aes256_CBC, 256);

  private KeyEncryption() {}

  static byte[] encrypt(byte[] pkcs8, char[] passphrase)
      throws GeneralSecurityException, IOException {
    SecureRandom random = new SecureRandom();
    byte[] salt = new byte[SALT_AND_IV_BYTES];
    byte[] iv = new byte[SALT_AND_IV_BYTES];
    random.nextBytes(salt);
    random.nextBytes(iv);
    var hmac = new AlgorithmIdentifier(PKCSObjectIdentifiers.id_hmacWithSHA256, DERNull.INSTANCE);
    var algorithm =
        new AlgorithmIdentifier(
            PKCSObjectIdentifiers.id_PBES2,
            new PBES2Parameters(
                new KeyDerivationFunc(
                    PKCSObjectIdentifiers.id_PBKDF2, new PBKDF2Params(salt, ITERATIONS, hmac)),
                new EncryptionScheme(NISTObjectIdentifiers.id_aes256_CBC, new DEROctetString(iv))));
    byte[] encrypted = cipher(Cipher.ENCRYPT_MODE, algorithm, passphrase).doFinal(pkcs8);
    return new EncryptedPrivateKeyInfo(algorithm, encrypted).getEncoded(ASN1Encoding.DER);
  }

  static Item decrypt(Item item, char[] passphrase) throws Failure {
    boolean padded =
        Character.isWhitespace(passphrase[0])
            || Character.isWhitespace(passphrase[passphrase.length - 1]);
    Failure wrong =
        Failure.error(
            item.source()
                + ": wrong passphrase, or a damaged file; "
                + (padded
                    ? "spaces around a passphrase count, so remove any stray ones"
                    : "try again"));
    try {
      var info = EncryptedPrivateKeyInfo.getInstance(item.bytes());
      byte[] pkcs8 =
          cipher(Cipher.DECRYPT_MODE, info.getEncryptionAlgorithm(), passphrase)
              .doFinal(info.getEncryptedData());
      Item key = new Item(item.source(), Kind.of(pkcs8), pkcs8, item.wasText());
      if (key.isRaw()) { // one wrong passphrase in 256 leaves good padding
        throw wrong;
      }
      return key;
    } catch (BadPaddingException | IllegalBlockSizeException e) {
      throw wrong;
    } catch (GeneralSecurityException | RuntimeException e) {
      throw Failure.error(
          item.source()
              + ": unsupported encryption; use AES-CBC and PBKDF2-HMAC-SHA-256, with up to 10,000,000 iterations");
    }
  }

  private static Cipher cipher(int mode, AlgorithmIdentifier algorithm, char[] passphrase)
      throws GeneralSecurityException {
    PBES2Parameters pbes2 = PBES2Parameters.getInstance(algorithm.getParameters());
    PBKDF2Params pbkdf2 = PBKDF2Params.getInstance(pbes2.getKeyDerivationFunc().getParameters());
    String derivation = DERIVATIONS.get(pbkdf2.getPrf().getAlgorithm());
    Integer keyBits = KEY_BITS.get(pbes2.getEncryptionScheme().getAlgorithm());
    int iterations = pbkdf2.getIterationCount().intValueExact();
    if (!algorithm.getAlgorithm().equals(PKCSObjectIdentifiers.id_PBES2)
        || !pbes2.getKeyDerivationFunc().getAlgorithm().equals(PKCSObjectIdentifiers.id_PBKDF2)
        || derivation == null
        || keyBits == null
        || iterations > MAX_ITERATIONS) {
      throw new NoSuchAlgorithmException();
    }
    PBEKeySpec spec = new PBEKeySpec(passphrase, pbkdf2.getSalt(), iterations, keyBits);
    byte[] key = SecretKeyFactory.getInstance(derivation).generateSecret(spec).getEncoded();
    spec.clearPassword();
    byte[] iv =
        ASN1OctetString.getInstance(pbes2.getEncryptionScheme().getParameters()).getOctets();
    Cipher cipher = Cipher.getInstance("AES/CBC/PKCS5Padding");
    cipher.init(mode, new SecretKeySpec(key, "AES"), new IvParameterSpec(iv));
    Arrays.fill(key, (byte) 0);
    return cipher;
  }
}
