package org.prsjca.keyfile;

import java.io.IOException;
import java.nio.CharBuffer;
import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.ProviderException;
import java.security.UnrecoverableKeyException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.IllegalBlockSizeException;
import org.jspecify.annotations.Nullable;
import org.prsjca.der.Value;

/** Encrypts and decrypts a PKCS#8 key (RFC 5958, section 3). */
public final class EncryptedPkcs8 {
  private EncryptedPkcs8() {}

  public static byte[] encrypt(byte[] pkcs8, char[] passphrase) {
    try {
      Value algorithm = Protection.fresh();
      byte[] data = Protection.cipher(Cipher.ENCRYPT_MODE, algorithm, passphrase).doFinal(pkcs8);
      return Value.sequence(algorithm, Value.wrap(Value.OCTET_STRING, data)).encoding();
    } catch (IOException | GeneralSecurityException e) {
      throw new ProviderException("this JVM cannot encrypt with PBKDF2 and AES-256", e);
    }
  }

  /** Keyboards differ in how they compose an accent, so both Unicode normal forms are tried too. */
  static byte[] decrypt(byte[] encrypted, char @Nullable [] passphrase)
      throws InvalidKeyException, UnrecoverableKeyException {
    if (passphrase == null) {
      throw new UnrecoverableKeyException("the key is encrypted, and no passphrase was given");
    }
    Optional<byte[]> pkcs8 = attempt(encrypted, passphrase);
    CharBuffer text = CharBuffer.wrap(passphrase);
    // Normalizing makes strings, which cannot be wiped, so ASCII is spared that.
    boolean isAscii = text.chars().reduce(0, (all, c) -> all | c) <= Byte.MAX_VALUE;
    for (Normalizer.Form form : List.of(Normalizer.Form.NFC, Normalizer.Form.NFD)) {
      if (pkcs8.isEmpty() && !isAscii && !Normalizer.isNormalized(text, form)) {
        pkcs8 = attempt(encrypted, Normalizer.normalize(text, form).toCharArray());
      }
    }
    return pkcs8.orElseThrow(
        () -> new UnrecoverableKeyException("wrong passphrase, or a damaged file"));
  }

  private static Optional<byte[]> attempt(byte[] encrypted, char[] passphrase)
      throws InvalidKeyException {
    try {
      Value info = Value.read(encrypted);
      Cipher cipher = Protection.cipher(Cipher.DECRYPT_MODE, info.field(0), passphrase);
      byte[] plain = cipher.doFinal(info.field(1).octets());
      // One wrong passphrase in 256 leaves a padding that is right.
      if (Shape.of(plain) == Shape.SECRET) {
        return Optional.of(plain);
      }
      Arrays.fill(plain, (byte) 0);
      return Optional.empty();
    } catch (BadPaddingException e) {
      return Optional.empty();
    } catch (IOException | IllegalBlockSizeException | InvalidAlgorithmParameterException e) {
      throw new InvalidKeyException("the encrypted key is damaged: " + e.getMessage(), e);
    } catch (InvalidKeyException e) {
      throw e;
    } catch (GeneralSecurityException e) {
      throw new InvalidKeyException("this JVM cannot decrypt the key: " + e.getMessage(), e);
    }
  }
}
