package org.prsjca.benchmarks;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.prsjca.ReKey;
import org.prsjca.ReSigner;
import org.prsjca.benchmarks.LeakTest.Call;
import org.prsjca.benchmarks.LeakTest.Operation;
import org.prsjca.curve.table.TableBudget;
import org.prsjca.spec.LevelParameterSpec;
import org.prsjca.spec.RawPrivateKeySpec;
import org.prsjca.spec.ReKeyParameterSpec;

/**
 * The operations that handle secrets, for {@link LeakTest}. The fixed class has the private key 1,
 * the easiest to tell apart. The generator is stuck, so the drawn scalars, which are hedged with
 * the key, are fixed in that class and random in the other.
 */
final class SecretOperations {
  private static final int KEY_BYTES = 32;

  /** For each class. The tables of all of them fit in the budget, on either engine. */
  private static final int MUCH_USED_KEYS = 8;

  private static final String WATERS = "PRS-Waters";
  private static final byte[] MESSAGE = Workload.message(0);
  private static final SecureRandom STUCK = new Stuck();

  private interface Step<T, R> {
    R apply(T input) throws GeneralSecurityException;
  }

  private final Random random = new Random();
  private final Workload bls = new Workload("PRS-BLS");
  private final byte[] alices = bls.sign(MESSAGE, 1);

  SecretOperations() throws GeneralSecurityException {}

  Map<String, Operation> all() throws GeneralSecurityException {
    Map<String, Operation> all = new LinkedHashMap<>();
    all.put("sign, BLS level 1", fixed -> sign(key(bls.scheme, fixed), 1));
    all.put("sign, Waters level 2", fixed -> sign(key(WATERS, fixed), 2));
    all.put("re-sign, level 1 to 2", fixed -> reSign(reKey(key(bls.scheme, fixed))));
    all.put(
        "sign with tables, Waters level 3",
        withTables(fixed -> key(WATERS, fixed), key -> sign(key, 3)));
    all.put(
        "re-sign with tables, level 1 to 2",
        withTables(fixed -> reKey(key(bls.scheme, fixed)), this::reSign));
    all.put("make a re-key", this::makeReKey);
    all.put("read a private key", fixed -> read(key(bls.scheme, fixed)));
    // Reading a key is little else than two powers, by the tables of the generators.
    all.put(
        "read a private key that has one bit set",
        fixed -> read(key(bls.scheme, fixed ? oneBit() : raw(false))));
    all.put("read a re-key", fixed -> read(reKey(key(bls.scheme, fixed))));
    return all;
  }

  /** Signing, plus a leak of a few percent: a BigInteger inversion of the key. */
  Operation control() {
    BigInteger prime = BigInteger.ONE.shiftLeft(255).subtract(BigInteger.valueOf(19));
    return fixed -> {
      Call sign = sign(key(bls.scheme, fixed), 1);
      BigInteger key = new BigInteger(1, raw(fixed));
      return () -> new Object[] {sign.run(), key.modInverse(prime)};
    };
  }

  /** Each class draws from a few key objects, which have been used until they have their tables. */
  private <K> Operation withTables(Step<Boolean, K> newKey, Step<K, Call> use)
      throws GeneralSecurityException {
    List<K> keys = new ArrayList<>();
    while (keys.size() < 2 * MUCH_USED_KEYS) {
      K key = newKey.apply(keys.size() % 2 == 0);
      for (int uses = 0; uses < TableBudget.USES_BEFORE_TABLE; uses++) {
        LeakTest.sink = use.apply(key).run();
      }
      keys.add(key);
    }
    return fixed -> use.apply(keys.get(2 * random.nextInt(MUCH_USED_KEYS) + (fixed ? 0 : 1)));
  }

  private Call sign(PrivateKey key, int level) throws GeneralSecurityException {
    Signature signer = Signature.getInstance(key.getAlgorithm());
    signer.initSign(key, STUCK);
    signer.setParameter(new LevelParameterSpec(level));
    signer.update(MESSAGE);
    return signer::sign;
  }

  private Call reSign(ReKey key) throws GeneralSecurityException {
    ReSigner proxy = ReSigner.getInstance(bls.scheme);
    proxy.init(new ReKeyParameterSpec(key), STUCK);
    proxy.update(MESSAGE);
    return () -> proxy.reSign(alices);
  }

  private Call makeReKey(boolean fixed) throws GeneralSecurityException {
    PrivateKey key = key(bls.scheme, fixed);
    return () -> reKey(key);
  }

  private Call read(PrivateKey key) throws GeneralSecurityException {
    KeyFactory factory = KeyFactory.getInstance(bls.scheme);
    var encoding = new PKCS8EncodedKeySpec(key.getEncoded());
    return () -> factory.generatePrivate(encoding);
  }

  private ReKey reKey(PrivateKey to) throws GeneralSecurityException {
    return ReSigner.getInstance(bls.scheme).generateReKey(bls.alice.getPublic(), to);
  }

  private PrivateKey key(String scheme, boolean fixed) throws GeneralSecurityException {
    return key(scheme, raw(fixed));
  }

  private static PrivateKey key(String scheme, byte[] raw) throws GeneralSecurityException {
    return KeyFactory.getInstance(scheme).generatePrivate(new RawPrivateKeySpec(raw));
  }

  /** A power of two below q. A table sees a single non-zero digit in it. */
  private byte[] oneBit() {
    int bit = random.nextInt(KEY_BYTES * Byte.SIZE - 1);
    byte[] raw = new byte[KEY_BYTES];
    raw[KEY_BYTES - 1 - bit / Byte.SIZE] = (byte) (1 << (bit % Byte.SIZE));
    return raw;
  }

  private byte[] raw(boolean fixed) {
    byte[] raw = new byte[KEY_BYTES];
    if (!fixed) {
      random.nextBytes(raw);
      raw[0] &= 0x3f; // below q
    }
    raw[KEY_BYTES - 1] |= 1;
    return raw;
  }

  private static final class Stuck extends SecureRandom {
    private static final long serialVersionUID = 1L;

    @Override
    public void nextBytes(byte[] bytes) {
      Arrays.fill(bytes, (byte) 0);
    }
  }
}
