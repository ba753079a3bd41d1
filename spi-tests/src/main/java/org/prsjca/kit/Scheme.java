package org.prsjca.kit;

import java.security.Key;
import java.util.stream.IntStream;

/** The two schemes, with the facts that the format fixes for each. */
enum Scheme {
  BLS("PRS-BLS", 1),
  WATERS("PRS-Waters", 2);

  private static final String OID_ROOT = "2.25.209719138548388530575825798281547653336";

  final String algorithm;
  private final int arc;

  Scheme(String algorithm, int arc) {
    this.algorithm = algorithm;
    this.arc = arc;
  }

  static Scheme of(Key key) {
    return key.getAlgorithm().equalsIgnoreCase(BLS.algorithm) ? BLS : WATERS;
  }

  String upTo(int level) {
    return algorithm + "-L" + level;
  }

  String keyOid() {
    return OID_ROOT + ".1." + arc;
  }

  String reKeyOid() {
    return OID_ROOT + ".2." + arc;
  }

  String quorumOid() {
    return OID_ROOT + ".4." + arc;
  }

  String shareOid() {
    return OID_ROOT + ".5." + arc;
  }

  String signatureOid(int level) {
    return OID_ROOT + ".3." + arc + "." + level;
  }

  int signatureBytes(int level) {
    return (level == 1 ? 48 : 144 * level - 48) + (this == WATERS ? 96 : 0);
  }

  int levelOf(byte[] signature) {
    return IntStream.rangeClosed(1, 64)
        .filter(level -> signatureBytes(level) == signature.length)
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("no signature has " + signature.length + " bytes"));
  }

  /** Whether a key has only one signature on a message at this level. */
  boolean hasOneSignatureAt(int level) {
    return this == BLS && level == 1;
  }

  Scheme other() {
    return this == BLS ? WATERS : BLS;
  }
}
