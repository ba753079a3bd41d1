package org.prsjca.cli.store;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.pkcs.EncryptedPrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.EncryptionScheme;
import org.bouncycastle.asn1.pkcs.KeyDerivationFunc;
import org.bouncycastle.asn1.pkcs.PBES2Parameters;
import org.bouncycastle.asn1.pkcs.PBKDF2Params;
import org.bouncycastle.asn1.pkcs.PKCS12PBEParams;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.cms.CMSAlgorithm;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.PasswordRecipient;
import org.bouncycastle.cms.bc.BcPasswordEnvelopedRecipient;
import org.bouncycastle.crypto.BufferedBlockCipher;
import org.bouncycastle.crypto.io.CipherInputStream;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.util.CipherFactory;
import org.bouncycastle.crypto.util.PBKDF2Config;
import org.bouncycastle.operator.DefaultSecretKeySizeProvider;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.pkcs.bc.BcPKCS12PBEInputDecryptorProviderBuilder;
import org.prsjca.cli.format.DerShapes;
import org.prsjca.cli.format.FormatException;
import org.prsjca.cli.format.Item;

/**
 * The encryption of a PKCS#12 store's parts. They hold certificates and keys of any algorithm,
 * which the library does not open. Bouncy Castle's ready-made PBES2 (RFC 8018) needs its JCE
 * provider, which Oracle's JDK refuses once it is repacked into the command's unsigned jar.
 */
public final class BagCipher {
  static final int ITERATIONS = 600_000;
  private static final int SALT_BYTES = 16;
  private static final Set<ASN1ObjectIdentifier> OLDER_SCHEMES =
      Set.of(
          PKCSObjectIdentifiers.pbeWithSHAAnd3_KeyTripleDES_CBC,
          PKCSObjectIdentifiers.pbeWithSHAAnd2_KeyTripleDES_CBC,
          PKCSObjectIdentifiers.pbeWithSHAAnd128BitRC2_CBC,
          PKCSObjectIdentifiers.pbeWithSHAAnd40BitRC2_CBC);
  private static final Set<ASN1ObjectIdentifier> CIPHERS =
      Set.of(
          CMSAlgorithm.AES128_CBC,
          CMSAlgorithm.AES192_CBC,
          CMSAlgorithm.AES256_CBC,
          CMSAlgorithm.DES_EDE3_CBC);
  private static final Set<ASN1ObjectIdentifier> MACS =
      Set.of(
          PKCSObjectIdentifiers.id_hmacWithSHA1,
          PKCSObjectIdentifiers.id_hmacWithSHA224,
          PKCSObjectIdentifiers.id_hmacWithSHA256,
          PKCSObjectIdentifiers.id_hmacWithSHA384,
          PKCSObjectIdentifiers.id_hmacWithSHA512);

  static {
    // Bouncy Castle's own limit for the older schemes is lower, and looks like a wrong passphrase.
    System.setProperty("org.bouncycastle.pkcs12.max_it_count", "" + IterationBudget.MAX_AT_ONCE);
  }

  private BagCipher() {}

  /** PBKDF2-HMAC-SHA-256 and AES-256-CBC, as OpenSSL and the JDK write. */
  static EncryptedPrivateKeyInfo encrypt(ASN1Encodable content, char[] passphrase)
      throws IOException {
    var pbkdf2 = new PBKDF2Params(random(), ITERATIONS, PBKDF2Config.PRF_SHA256);
    var parameters =
        new PBES2Parameters(
            new KeyDerivationFunc(PKCSObjectIdentifiers.id_PBKDF2, pbkdf2),
            new EncryptionScheme(CMSAlgorithm.AES256_CBC, new DEROctetString(random())));
    byte[] plain = DerShapes.encode(content);
    try {
      var algorithm = new AlgorithmIdentifier(PKCSObjectIdentifiers.id_PBES2, parameters);
      return new EncryptedPrivateKeyInfo(algorithm, pbes2(true, parameters, plain, passphrase));
    } finally {
      Arrays.fill(plain, (byte) 0);
    }
  }

  /** The key, or empty if the passphrase is wrong or the bytes are damaged. */
  public static Optional<Item> decrypt(Item key, char[] passphrase, IterationBudget work)
      throws FormatException {
    var info = EncryptedPrivateKeyInfo.getInstance(key.bytes());
    work.spend(iterations(info.getEncryptionAlgorithm()));
    try {
      byte[] plain = decrypt(info.getEncryptionAlgorithm(), info.getEncryptedData(), passphrase);
      return DerShapes.items(PrivateKeyInfo.getInstance(plain).getEncoded()).stream().findFirst();
    } catch (IOException | RuntimeException e) { // malformed ASN.1 brings many unchecked types
      return Optional.empty();
    }
  }

  /** The algorithm must have passed {@link #iterations}. */
  static byte[] decrypt(AlgorithmIdentifier algorithm, byte[] data, char[] passphrase)
      throws IOException {
    if (!OLDER_SCHEMES.contains(algorithm.getAlgorithm())) {
      return pbes2(false, PBES2Parameters.getInstance(algorithm.getParameters()), data, passphrase);
    }
    try {
      var older = new BcPKCS12PBEInputDecryptorProviderBuilder().build(passphrase).get(algorithm);
      return older.getInputStream(new ByteArrayInputStream(data)).readAllBytes();
    } catch (OperatorCreationException e) {
      throw new IOException(e);
    }
  }

  /** What decrypting costs. It refuses an algorithm that is not supported. */
  static BigInteger iterations(AlgorithmIdentifier algorithm) throws FormatException {
    try {
      if (OLDER_SCHEMES.contains(algorithm.getAlgorithm())) {
        return PKCS12PBEParams.getInstance(algorithm.getParameters()).getIterations();
      }
      var pbes2 = PBES2Parameters.getInstance(algorithm.getParameters());
      var pbkdf2 = PBKDF2Params.getInstance(pbes2.getKeyDerivationFunc().getParameters());
      if (algorithm.getAlgorithm().equals(PKCSObjectIdentifiers.id_PBES2)
          && pbes2.getKeyDerivationFunc().getAlgorithm().equals(PKCSObjectIdentifiers.id_PBKDF2)
          && MACS.contains(pbkdf2.getPrf().getAlgorithm())
          && CIPHERS.contains(pbes2.getEncryptionScheme().getAlgorithm())) {
        return pbkdf2.getIterationCount();
      }
    } catch (RuntimeException e) {
      // the parameters are malformed, or of another algorithm
    }
    throw new FormatException(
        "unsupported encryption; use AES-CBC and PBKDF2-HMAC-SHA-256, with up to 10,000,000 iterations");
  }

  private static byte[] pbes2(
      boolean encrypts, PBES2Parameters parameters, byte[] data, char[] passphrase)
      throws IOException {
    var scheme = AlgorithmIdentifier.getInstance(parameters.getEncryptionScheme());
    try {
      byte[] key =
          new BcPasswordEnvelopedRecipient(passphrase)
              .calculateDerivedKey(
                  PasswordRecipient.PKCS5_SCHEME2_UTF8,
                  AlgorithmIdentifier.getInstance(parameters.getKeyDerivationFunc()),
                  DefaultSecretKeySizeProvider.INSTANCE.getKeySize(scheme));
      Object cipher = CipherFactory.createContentCipher(encrypts, new KeyParameter(key), scheme);
      Arrays.fill(key, (byte) 0);
      return new CipherInputStream(new ByteArrayInputStream(data), (BufferedBlockCipher) cipher)
          .readAllBytes();
    } catch (CMSException e) {
      throw new IOException(e);
    }
  }

  /** A salt, or an IV for AES. */
  private static byte[] random() {
    byte[] bytes = new byte[SALT_BYTES];
    new SecureRandom().nextBytes(bytes);
    return bytes;
  }
}
