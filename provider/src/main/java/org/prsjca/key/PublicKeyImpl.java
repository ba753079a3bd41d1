package org.prsjca.key;

import org.jspecify.annotations.Nullable;
import org.prsjca.scheme.VerifyingKey;

/** A full or short public key. */
public class PublicKeyImpl extends AbstractPublicKey {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable VerifyingKey key;

  PublicKeyImpl(KeyContext context, VerifyingKey key) {
    super(context, KeyKind.PUBLIC, key.encode());
    this.key = key;
  }

  protected PublicKeyImpl(PublicKeyImpl same) {
    this(same.context(), same.key());
  }

  /** A blank, for Kryo. */
  protected PublicKeyImpl() {
    this.key = null;
  }

  public VerifyingKey key() {
    return key != null ? key : ((PublicKeyImpl) twin()).key();
  }

  @Override
  KeyKind kind() {
    return KeyKind.PUBLIC;
  }

  @Override
  byte[] raw() {
    return key().encode();
  }

  @Override
  public String fingerprint() {
    return fingerprint(key());
  }

  @Override
  String describe() {
    return (key().isShort() ? "short " : "") + "public key " + shortName(key());
  }
}
