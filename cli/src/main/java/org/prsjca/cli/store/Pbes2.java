package org.prsjca.cli.store;

import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.EncryptionScheme;
import org.bouncycastle.asn1.pkcs.KeyDerivationFunc;
import org.bouncycastle.asn1.pkcs.PBES2Parameters;
import org.bouncycastle.asn1.pkcs.PBKDF2Params;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.PasswordRecipient;
import org.bouncycastle.cms.bc.BcCMSContentEncryptorBuilder;
import org.bouncycastle.cms.bc.BcPasswordEnvelopedRecipient;
import org.bouncycastle.crypto.BufferedBlockCipher;
import org.bouncycastle.crypto.io.CipherInputStream;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.util.CipherFactory;
import org.bouncycastle.crypto.util.PBKDF2Config;
import org.bouncycastle.operator.DefaultSecretKeySizeProvider;
import org.bouncycastle.operator.GenericKey;
import org.bouncycastle.operator.InputDecryptor;
import org.bouncycastle.operator.OutputEncryptor;

/**
 * Joins Bouncy Castle's PBKDF2 and ciphers into the PBES2 operators (RFC 8018) that bcpkix takes.
 * Its ready-made ones need Bouncy Castle as a JCE provider, which Oracle's JDK refuses once it is
 * repacked into the command's jar, without its signature.
 */
final class Pbes2 {
  static final int ITERATIONS = 600_000;

  private static final int SALT_BYTES = 16;
  private static final Set<ASN1ObjectIdentifier> CIPHERS =
      Set.of(
          NISTObjectIdentifiers.id_aes128_CBC,
          NISTObjectIdentifiers.id_aes192_CBC,
          NISTObjectIdentifiers.id_aes256_CBC,
          PKCSObjectIdentifiers.des_EDE3_CBC);
  private static final Set<ASN1ObjectIdentifier> MACS =
      Set.of(
          PKCSObjectIdentifiers.id_hmacWithSHA1,
          PKCSObjectIdentifiers.id_hmacWithSHA224,
          PKCSObjectIdentifiers.id_hmacWithSHA256,
          PKCSObjectIdentifiers.id_hmacWithSHA384,
          PKCSObjectIdentifiers.id_hmacWithSHA512);

  private Pbes2() {}

  /** The iteration count, or empty for a derivation or cipher that is not supported. */
  static Optional<BigInteger> iterations(PBES2Parameters parameters) {
    return Optional.of(parameters.getKeyDerivationFunc())
        .filter(derivation -> derivation.getAlgorithm().equals(PKCSObjectIdentifiers.id_PBKDF2))
        .map(derivation -> PBKDF2Params.getInstance(derivation.getParameters()))
        .filter(pbkdf2 -> MACS.contains(pbkdf2.getPrf().getAlgorithm()))
        .filter(pbkdf2 -> CIPHERS.contains(parameters.getEncryptionScheme().getAlgorithm()))
        .map(PBKDF2Params::getIterationCount);
  }

  /** PBKDF2-HMAC-SHA-256 and AES-256-CBC, as OpenSSL and the JDK write. */
  static OutputEncryptor encryptor(char[] passphrase) {
    byte[] salt = new byte[SALT_BYTES];
    new SecureRandom().nextBytes(salt);
    var derivation =
        new KeyDerivationFunc(
            PKCSObjectIdentifiers.id_PBKDF2,
            new PBKDF2Params(salt, ITERATIONS, PBKDF2Config.PRF_SHA256));
    byte[] key = derive(passphrase, derivation, NISTObjectIdentifiers.id_aes256_CBC);
    OutputEncryptor cipher;
    try {
      cipher = new BcCMSContentEncryptorBuilder(NISTObjectIdentifiers.id_aes256_CBC).build(key);
    } catch (CMSException e) {
      throw new IllegalStateException(e);
    } finally {
      Arrays.fill(key, (byte) 0);
    }
    return new OutputEncryptor() {
      @Override
      public AlgorithmIdentifier getAlgorithmIdentifier() {
        var scheme =
            EncryptionScheme.getInstance(cipher.getAlgorithmIdentifier().toASN1Primitive());
        return new AlgorithmIdentifier(
            PKCSObjectIdentifiers.id_PBES2, new PBES2Parameters(derivation, scheme));
      }

      @Override
      public OutputStream getOutputStream(OutputStream encrypted) {
        return cipher.getOutputStream(encrypted);
      }

      @Override
      public GenericKey getKey() {
        return cipher.getKey();
      }
    };
  }

  static InputDecryptor decryptor(AlgorithmIdentifier algorithm, char[] passphrase) {
    PBES2Parameters parameters = PBES2Parameters.getInstance(algorithm.getParameters());
    var scheme = AlgorithmIdentifier.getInstance(parameters.getEncryptionScheme());
    byte[] key = derive(passphrase, parameters.getKeyDerivationFunc(), scheme.getAlgorithm());
    Object cipher = CipherFactory.createContentCipher(false, new KeyParameter(key), scheme);
    Arrays.fill(key, (byte) 0);
    return new InputDecryptor() {
      @Override
      public AlgorithmIdentifier getAlgorithmIdentifier() {
        return algorithm;
      }

      @Override
      public InputStream getInputStream(InputStream encrypted) {
        return new CipherInputStream(encrypted, (BufferedBlockCipher) cipher);
      }
    };
  }

  private static byte[] derive(
      char[] passphrase, KeyDerivationFunc derivation, ASN1ObjectIdentifier cipher) {
    try {
      return new BcPasswordEnvelopedRecipient(passphrase)
          .calculateDerivedKey(
              PasswordRecipient.PKCS5_SCHEME2_UTF8,
              AlgorithmIdentifier.getInstance(derivation),
              DefaultSecretKeySizeProvider.INSTANCE.getKeySize(cipher));
    } catch (CMSException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
