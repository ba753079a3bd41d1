package org.prsjca.scheme;

import static org.prsjca.curve.Pairing.e;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.prsjca.curve.G2;
import org.prsjca.curve.MalformedException;
import org.prsjca.curve.PairingEngine;
import org.prsjca.curve.PointReader;
import org.prsjca.curve.Scalar;

/** Makes and reads the keys of one scheme. Whatever it returns has passed every check. */
public final class Keys {
  private static final int SEED_BYTES = 2 * Scalar.BYTES;
  private static final int MAX_REMEMBERED_KEYS = 256;

  private final PairingEngine engine;
  private final boolean allowShort;

  /**
   * Checking a public key costs as much as verifying, and certificates bring it again and again.
   */
  private final Map<ByteBuffer, VerifyingKey> checkedKeys = new ConcurrentHashMap<>();

  Keys(PairingEngine engine, boolean allowShort) {
    this.engine = engine;
    this.allowShort = allowShort;
  }

  /** The paper's Keygen. There is no earlier secret to hedge with: the generator must be sound. */
  public SigningKey generate(SecureRandom random) {
    byte[] seed = new byte[SEED_BYTES];
    random.nextBytes(seed);
    try (Scalar x = engine.scalars().reduce(seed)) {
      if (x.isZero()) { // by chance once in 2^255; trying again could loop for ever
        throw new IllegalStateException("the SecureRandom is broken: it gave a key of zero");
      }
      return signingKey(x);
    } finally {
      Arrays.fill(seed, (byte) 0);
    }
  }

  /** The paper's ReKeygen. */
  public TranslationKey reKey(VerifyingKey from, SigningKey to) {
    try (Scalar x = to.x();
        Scalar inverse = engine.scalars().invert(x)) {
      return new TranslationKey(from.x2().pow(inverse), from, to.publicKey());
    }
  }

  public SigningKey readSigningKey(byte[] raw) throws MalformedException {
    if (raw.length != Scalar.BYTES) {
      throw wrongLength("private key", raw, Integer.toString(Scalar.BYTES));
    }
    try (Scalar x = readScalar("private key", raw)) {
      return signingKey(x);
    }
  }

  public VerifyingKey readVerifyingKey(byte[] raw) throws MalformedException {
    VerifyingKey known = checkedKeys.get(ByteBuffer.wrap(raw));
    if (known != null) {
      return known;
    }
    boolean isShort = isShort("public key", raw, VerifyingKey.BYTES, VerifyingKey.SHORT_BYTES);
    VerifyingKey key = readVerifyingKey(new PointReader(engine, raw), isShort);
    if (checkedKeys.size() >= MAX_REMEMBERED_KEYS) {
      checkedKeys.clear();
    }
    checkedKeys.put(ByteBuffer.wrap(key.encode()), key);
    return key;
  }

  public TranslationKey readTranslationKey(byte[] raw) throws MalformedException {
    boolean isShort = isShort("re-key", raw, TranslationKey.BYTES, TranslationKey.SHORT_BYTES);
    PointReader in = new PointReader(engine, raw);
    G2 r = in.g2();
    try {
      VerifyingKey to = readVerifyingKey(in, false);
      VerifyingKey from = readVerifyingKey(in, isShort);
      if (!Fold.holds(engine, translates(r, from, to))) {
        throw new MalformedException("the re-key does not match its two public keys");
      }
      return new TranslationKey(r.copy(), from, to);
    } finally {
      r.wipe();
    }
  }

  /** The equation that holds if r is the re-key between these keys. */
  Equation translates(G2 r, VerifyingKey from, VerifyingKey to) {
    return Equation.of(e(to.x1(), r), e(engine.g1(), from.x2()));
  }

  /** The equation that holds if the halves of a full key have the same x. */
  Equation halvesMatch(VerifyingKey key) {
    return Equation.of(e(key.x1(), engine.g2()), e(engine.g1(), key.x2()));
  }

  /** A scalar in 1..q-1, for the caller to close. */
  Scalar readScalar(String kind, byte[] raw) throws MalformedException {
    Scalar scalar = engine.scalars().reduce(raw);
    if (scalar.isZero() || !MessageDigest.isEqual(scalar.bytes(), raw)) {
      scalar.close();
      throw new MalformedException("the " + kind + " is not in 1..q-1");
    }
    return scalar;
  }

  private VerifyingKey readVerifyingKey(PointReader in, boolean isShort) throws MalformedException {
    VerifyingKey key = readHalves(in, isShort);
    checkHalves(key);
    return key;
  }

  /** Reads a public key whose halves the caller must still check against each other. */
  static VerifyingKey readHalves(PointReader in, boolean isShort) throws MalformedException {
    return new VerifyingKey(in.g2(), isShort ? null : in.g1());
  }

  void checkHalves(VerifyingKey key) throws MalformedException {
    if (!key.isShort() && !Fold.holds(engine, halvesMatch(key))) {
      throw new MalformedException("the two halves of the public key do not match");
    }
  }

  private SigningKey signingKey(Scalar x) {
    VerifyingKey publicKey = new VerifyingKey(engine.g2().pow(x), engine.g1().pow(x));
    return new SigningKey(new SecretBytes(x.bytes().clone()), publicKey);
  }

  boolean isShort(String kind, byte[] raw, int fullBytes, int shortBytes)
      throws MalformedException {
    boolean isShort = allowShort && raw.length == shortBytes;
    if (!isShort && raw.length != fullBytes) {
      throw wrongLength(kind, raw, fullBytes + (allowShort ? " or " + shortBytes : ""));
    }
    return isShort;
  }

  private static MalformedException wrongLength(String kind, byte[] raw, String expected) {
    return new MalformedException("a " + kind + " has " + expected + " bytes, not " + raw.length);
  }
}
