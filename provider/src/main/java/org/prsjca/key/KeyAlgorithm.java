package org.prsjca.key;

import org.prsjca.PrsScheme;
import org.prsjca.der.Oids;

/**
 * A {@link PrsScheme} as a key holds it. Kryo stores this class's name and its constants' order.
 */
public enum KeyAlgorithm {
  BLS(PrsScheme.BLS),
  WATERS(PrsScheme.WATERS);

  private final PrsScheme scheme;

  KeyAlgorithm(PrsScheme scheme) {
    this.scheme = scheme;
  }

  public static KeyAlgorithm of(PrsScheme scheme) {
    return valueOf(scheme.name());
  }

  public PrsScheme scheme() {
    return scheme;
  }

  public String jcaName() {
    return scheme.jcaName();
  }

  public String oid(KeyKind kind) {
    return Oids.of(kind.arc(), this == BLS ? Oids.BLS : Oids.WATERS);
  }
}
