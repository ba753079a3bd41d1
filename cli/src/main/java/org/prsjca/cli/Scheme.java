package org.prsjca.cli;

import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.Signature;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.prsjca.ReSigner;
import org.prsjca.spec.LevelParameterSpec;

/** The two schemes, and what their published formats tell about a file. */
enum Scheme {
  BLS("PRS-BLS", 1, 48),
  WATERS("PRS-Waters", 2, 144);

  static final int MAX_LEVEL = 64;

  private static final String OID_ROOT = "2.25.209719138548388530575825798281547653336";
  private static final String INTERNET_COMPUTER_KEY = "1.3.6.1.4.1.44668.5.3.1.2.1";
  private static final int BYTES_PER_LEVEL = 144;
  private static final int EXTRA_BYTES_OF_TOP = 48;

  private final String algorithm;
  private final int arc;
  private final int baseBytes;

  Scheme(String algorithm, int arc, int baseBytes) {
    this.algorithm = algorithm;
    this.arc = arc;
    this.baseBytes = baseBytes;
  }

  /** No length occurs in both schemes. */
  static Optional<Scheme> ofSignature(byte[] signature) {
    return Stream.of(values()).filter(scheme -> scheme.levelOf(signature).isPresent()).findFirst();
  }

  static Optional<Scheme> ofKeyOid(String oid) {
    if (oid.equals(INTERNET_COMPUTER_KEY)) {
      return Optional.of(BLS);
    }
    return Stream.of(values())
        .filter(
            scheme -> oid.equals(OID_ROOT + ".1." + scheme.arc) || oid.equals(scheme.reKeyOid()))
        .findFirst();
  }

  static Scheme of(Key key) {
    return key.getAlgorithm().equals(WATERS.algorithm) ? WATERS : BLS;
  }

  static void checkLevel(String option, int level) throws Failure {
    if (level < 1 || level > MAX_LEVEL) {
      throw Failure.error(option + " is " + level + "; give a level from 1 to " + MAX_LEVEL);
    }
  }

  String algorithm() {
    return algorithm;
  }

  String reKeyOid() {
    return OID_ROOT + ".2." + arc;
  }

  OptionalInt levelOf(byte[] signature) {
    return IntStream.rangeClosed(1, MAX_LEVEL)
        .filter(l -> bytes(l) == signature.length)
        .findFirst();
  }

  KeyFactory keyFactory() throws NoSuchAlgorithmException {
    return KeyFactory.getInstance(algorithm, Prs.PROVIDER);
  }

  KeyPair generateKeyPair() throws NoSuchAlgorithmException {
    return KeyPairGenerator.getInstance(algorithm, Prs.PROVIDER).generateKeyPair();
  }

  ReSigner reSigner() throws NoSuchAlgorithmException {
    return ReSigner.getInstance(algorithm, Prs.PROVIDER);
  }

  /** Signs at, or accepts, exactly this level. */
  Signature signature(int level) throws GeneralSecurityException {
    Signature signature = Signature.getInstance(algorithm, Prs.PROVIDER);
    signature.setParameter(new LevelParameterSpec(level));
    return signature;
  }

  private int bytes(int level) {
    return baseBytes + (level == 1 ? 0 : (level - 1) * BYTES_PER_LEVEL + EXTRA_BYTES_OF_TOP);
  }

  /** As it is typed. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
