package org.prsjca.jose;

import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A JWK set that cannot change, and finds an issuer's PRS keys without looking at the others. */
final class IndexedJWKSet extends JWKSet {
  private static final long serialVersionUID = 1L;

  private final transient Map<String, List<PrsJWK>> bound = new HashMap<>();
  private final transient List<PrsJWK> unbound = new ArrayList<>();
  private final transient List<PrsJWK> unboundCopies = new ArrayList<>();

  IndexedJWKSet(List<JWK> keys, Map<String, Object> otherMembers) {
    super(List.copyOf(keys), otherMembers);
    Set<String> boundKeys = new HashSet<>();
    for (JWK jwk : getKeys()) {
      if (jwk instanceof PrsJWK key && key.getIssuer() != null) {
        bound.computeIfAbsent(key.getIssuer(), issuer -> new ArrayList<>()).add(key);
        boundKeys.add(key.identity());
      }
    }
    for (JWK jwk : getKeys()) {
      if (jwk instanceof PrsJWK key && key.getIssuer() == null) {
        // An unbound copy of a bound key would undo the binding.
        (boundKeys.contains(key.identity()) ? unboundCopies : unbound).add(key);
      }
    }
  }

  /** The keys that are bound to the issuer, and then those that are bound to nobody. */
  List<PrsJWK> keysFor(@Nullable String issuer) {
    List<PrsJWK> keys = new ArrayList<>(bound.getOrDefault(issuer, List.of()));
    keys.addAll(unbound);
    return keys;
  }

  boolean hasPrsKey() {
    return !bound.isEmpty() || !unbound.isEmpty();
  }

  /**
   * The unbound entries of keys that are also listed as bound. {@link #keysFor} leaves them out.
   */
  List<PrsJWK> unboundCopies() {
    return unboundCopies;
  }

  /** Whether these are the very objects that were indexed. */
  @SuppressWarnings("ReferenceEquality") // equals would compare every member of every key
  boolean isIndexOf(List<JWK> keys) {
    Iterator<JWK> indexed = getKeys().iterator();
    for (JWK key : keys) {
      if (!indexed.hasNext() || indexed.next() != key) {
        return false;
      }
    }
    return !indexed.hasNext();
  }

  private Object writeReplace() {
    return new JWKSet(new ArrayList<>(getKeys()), getAdditionalMembers());
  }
}
