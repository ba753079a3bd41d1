package org.prsjca.provider;

import java.security.InvalidAlgorithmParameterException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.prsjca.PrsScheme;
import org.prsjca.key.KeyAlgorithm;

/**
 * A signature algorithm's name, and the levels that go with it.
 *
 * @param acceptedLevel the highest level that verifies when no parameter is set
 * @param maxLevel the highest level that a parameter or a translation may reach
 */
record SignatureAlgorithm(String name, String oid, int acceptedLevel, int maxLevel) {
  static List<SignatureAlgorithm> allOf(KeyAlgorithm keys) {
    List<SignatureAlgorithm> all = new ArrayList<>();
    for (PrsScheme.Algorithm named : keys.scheme().algorithms()) {
      boolean isBare = named.name().equals(keys.jcaName());
      int maxLevel = isBare ? PrsScheme.MAX_LEVEL : named.highestLevel();
      all.add(new SignatureAlgorithm(named.name(), named.oid(), named.highestLevel(), maxLevel));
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
