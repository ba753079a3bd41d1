package org.prsjca.it;

import java.security.AlgorithmConstraints;
import java.security.AlgorithmParameters;
import java.security.CryptoPrimitive;
import java.security.Key;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A connection's own constraints, which permit all but some algorithms or one key. */
record Forbidding(List<String> names, @Nullable Key forbiddenKey) implements AlgorithmConstraints {
  static Forbidding algorithms(String... names) {
    return new Forbidding(List.of(names), null);
  }

  static Forbidding key(Key key) {
    return new Forbidding(List.of(), key);
  }

  @Override
  public boolean permits(Set<CryptoPrimitive> uses, String name, AlgorithmParameters ignored) {
    return names.stream().noneMatch(name::equalsIgnoreCase);
  }

  @Override
  public boolean permits(Set<CryptoPrimitive> uses, Key used) {
    return !used.equals(forbiddenKey);
  }

  @Override
  public boolean permits(
      Set<CryptoPrimitive> uses, String name, Key used, AlgorithmParameters ignored) {
    return permits(uses, name, ignored) && permits(uses, used);
  }
}
