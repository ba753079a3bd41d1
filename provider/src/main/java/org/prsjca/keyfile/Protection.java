package org.prsjca.keyfile;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;
import org.prsjca.der.Value;

/** The ways in which a passphrase becomes a cipher, as an AlgorithmIdentifier names them. */
final class Protection {
  private static final int ITERATIONS = 600_000;
  private static final int MAX_ITERATIONS = 10_000_000;
  private static final int SALT_BYTES = 16;
  private static final int AES_BLOCK_BYTES = 16;
  private static final int DES_BLOCK_BYTES = 8;

  private static final String PBES2 = "1.2.840.113549.1.5.13";
  private static final String PBKDF2 = "1.2.840.113549.1.5.12";
  private static final String HMAC_SHA1 = "1.2.840.113549.2.7";
  private static final String HMAC_SHA256 = "1.2.840.113549.2.9";
  private static final String AES_256 = "2.16.840.1.101.3.4.1.42";

  private static final Map<String, String> PBKDF2_BY_MAC =
      Map.ofEntries(
          Map.entry(HMAC_SHA1, "PBKDF2WithHmacSHA1"),
          Map.entry("1.2.840.113549.2.8", "PBKDF2WithHmacSHA224"),
          Map.entry(HMAC_SHA256, "PBKDF2WithHmacSHA256"),
          Map.entry("1.2.840.113549.2.10", "PBKDF2WithHmacSHA384"),
          Map.entry("1.2.840.113549.2.11", "PBKDF2WithHmacSHA512"));

  private static final Map<String, Cbc> PBES2_CIPHERS =
      Map.ofEntries(
          Map.entry("2.16.840.1.101.3.4.1.2", new Cbc("AES", 16)),
          Map.entry("2.16.840.1.101.3.4.1.22", new Cbc("AES", 24)),
          Map.entry(AES_256, new Cbc("AES", 32)),
          Map.entry("1.2.840.113549.3.7", new Cbc("DESede", 24)));

  private static final Map<String, Cbc> PKCS12_CIPHERS =
      Map.of(
          "1.2.840.113549.1.12.1.3", new Cbc("DESede", 24),
          "1.2.840.113549.1.12.1.4", new Cbc("DESede", 16),
          "1.2.840.113549.1.12.1.5", new Cbc("RC2", 16),
          "1.2.840.113549.1.12.1.6", new Cbc("RC2", 5));

  private Protection() {}

  /** PBKDF2-HMAC-SHA-256 and AES-256-CBC, as OpenSSL and the JDK write, with a new salt and IV. */
  static Value fresh() throws IOException {
    Value mac = algorithm(HMAC_SHA256, Value.wrap(Value.NULL));
    Value iterations = Value.wrap(Value.INTEGER, BigInteger.valueOf(ITERATIONS).toByteArray());
    Value derivation = algorithm(PBKDF2, Value.sequence(random(SALT_BYTES), iterations, mac));
    return algorithm(
        PBES2, Value.sequence(derivation, algorithm(AES_256, random(AES_BLOCK_BYTES))));
  }

  /**
   * Derives the cipher that an AlgorithmIdentifier describes.
   *
   * @throws InvalidKeyException before any work, if the algorithm is unknown or asks for too much
   */
  static Cipher cipher(int mode, Value algorithm, char[] passphrase)
      throws IOException, GeneralSecurityException {
    String oid = algorithm.field(0).oid();
    return oid.equals(PBES2)
        ? pbes2(mode, algorithm.field(1), passphrase)
        : pkcs12(mode, supported(PKCS12_CIPHERS, oid), algorithm.field(1), passphrase);
  }

  /** RFC 8018, appendices A.2 and A.4. */
  private static Cipher pbes2(int mode, Value parameters, char[] passphrase)
      throws IOException, GeneralSecurityException {
    Value derivation = parameters.field(0);
    Value encryption = parameters.field(1);
    if (!derivation.field(0).isOid(PBKDF2)) {
      throw unsupported();
    }
    Value pbkdf2 = derivation.field(1);
    List<Value> fields = pbkdf2.fields();
    int iterations = iterations(pbkdf2.field(1));
    Value last = fields.get(fields.size() - 1);
    String mac = last.tag() == Value.SEQUENCE ? last.field(0).oid() : HMAC_SHA1;
    Cbc cbc = supported(PBES2_CIPHERS, encryption.field(0).oid());
    byte[] salt = pbkdf2.field(0).octets();
    byte[] iv = encryption.field(1).octets();
    if (salt.length == 0) {
      throw new IOException("the salt is empty");
    }
    var factory = SecretKeyFactory.getInstance(supported(PBKDF2_BY_MAC, mac));
    var spec = new PBEKeySpec(passphrase, salt, iterations, cbc.keyBytes * Byte.SIZE);
    try {
      return cbc.start(mode, factory.generateSecret(spec).getEncoded(), iv);
    } finally {
      spec.clearPassword();
    }
  }

  private static Cipher pkcs12(int mode, Cbc cbc, Value parameters, char[] passphrase)
      throws IOException, GeneralSecurityException {
    byte[] salt = parameters.field(0).octets();
    int count = iterations(parameters.field(1));
    return cbc.start(
        mode,
        Pkcs12Derivation.derive(Pkcs12Derivation.KEY, passphrase, salt, count, cbc.keyBytes),
        Pkcs12Derivation.derive(Pkcs12Derivation.IV, passphrase, salt, count, DES_BLOCK_BYTES));
  }

  private static int iterations(Value field) throws IOException, InvalidKeyException {
    BigInteger count = field.integer();
    if (count.signum() <= 0 || count.compareTo(BigInteger.valueOf(MAX_ITERATIONS)) > 0) {
      throw new InvalidKeyException(
          "its encryption asks for an iteration count outside 1 to 10,000,000; save it with fewer");
    }
    return count.intValue();
  }

  private static <T> T supported(Map<String, T> table, String oid) throws InvalidKeyException {
    T known = table.get(oid);
    if (known == null) {
      throw unsupported();
    }
    return known;
  }

  private static InvalidKeyException unsupported() {
    return new InvalidKeyException(
        "unsupported encryption; use AES-CBC and PBKDF2-HMAC-SHA-256, with up to 10,000,000"
            + " iterations");
  }

  private static Value algorithm(String oid, Value parameters) throws IOException {
    return Value.sequence(Value.objectIdentifier(oid), parameters);
  }

  private static Value random(int length) throws IOException {
    byte[] bytes = new byte[length];
    new SecureRandom().nextBytes(bytes);
    return Value.wrap(Value.OCTET_STRING, bytes);
  }

  /** A block cipher in CBC mode, by its JCA name. */
  private record Cbc(String name, int keyBytes) {
    /** Wipes the key. */
    Cipher start(int mode, byte[] key, byte[] iv) throws GeneralSecurityException {
      // The JDK takes two-key triple DES as three keys, of which the last is the first again.
      byte[] whole = new byte[name.equals("DESede") ? 3 * DES_BLOCK_BYTES : keyBytes];
      for (int i = 0; i < whole.length; i++) {
        whole[i] = key[i % keyBytes];
      }
      try {
        Cipher cipher = Cipher.getInstance(name + "/CBC/PKCS5Padding");
        cipher.init(mode, new SecretKeySpec(whole, name), new IvParameterSpec(iv));
        return cipher;
      } finally {
        Arrays.fill(key, (byte) 0);
        Arrays.fill(whole, (byte) 0);
      }
    }
  }
}
