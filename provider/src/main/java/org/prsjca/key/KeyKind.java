package org.prsjca.key;

import java.util.List;
import org.prsjca.der.Oids;

/** What a key is for. That decides its OID and its container. */
public enum KeyKind {
  PUBLIC("public key", Oids.KEY),
  PRIVATE("private key", Oids.KEY),
  RE_KEY("re-key", Oids.RE_KEY),
  QUORUM("quorum", Oids.QUORUM),
  SHARE("share", Oids.SHARE);

  private final String noun;
  private final int arc;

  KeyKind(String noun, int arc) {
    this.noun = noun;
    this.arc = arc;
  }

  /** Those that come in a SubjectPublicKeyInfo. */
  public static List<KeyKind> publicKinds() {
    return List.of(PUBLIC, QUORUM);
  }

  /** Those that come in a PKCS#8. */
  public static List<KeyKind> secretKinds() {
    return List.of(PRIVATE, RE_KEY, SHARE);
  }

  public String noun() {
    return noun;
  }

  int arc() {
    return arc;
  }
}
