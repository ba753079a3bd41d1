package org.prsjca.provider;

import java.security.InvalidAlgorithmParameterException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.prsjca.scheme.Scheme;

/**
 * A signature algorithm's name, and the levels that go with it.
 *
 * @param acceptedLevel the highest level that verifies when no parameter is set
 * @param maxLevel the highest level that a parameter or a translation may reach
 */
record Algorithm(String name, String oid, int acceptedLevel, int maxLevel) {
  private static final int MAX_NAMED_LEVEL = 16;

  static List<Algorithm> allOf(Family family) {
    List<Algorithm> all = new ArrayList<>();
    all.add(new Algorithm(family.algorithm(), family.keyOid(), 1, Scheme.MAX_LEVEL));
    for (int n = 1; n <= MAX_NAMED_LEVEL; n++) {
      all.add(new Algorithm(family.algorithm() + "-L" + n, family.signatureOid(n), n, n));
    }
    return all;
  }

  boolean accepts(OptionalInt level) {
    return level.isPresent() && level.getAsInt() <= acceptedLevel;
  }

  void checkLevel(int level) throws InvalidAlgorithmParameterException {
    if (level < 1 || level > maxLevel) {
      throw new InvalidAlgorithmParameterException(
          name + " has levels 1 to " + maxLevel + ", not " + level);
    }
  }
}
