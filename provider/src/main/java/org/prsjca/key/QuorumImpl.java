package org.prsjca.key;

import java.security.PublicKey;
import org.jspecify.annotations.Nullable;
import org.prsjca.Quorum;
import org.prsjca.scheme.QuorumKey;

/** The public part of a split re-key. */
public class QuorumImpl extends AbstractPublicKey implements Quorum {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable QuorumKey key;
  private final transient @Nullable PublicKey to;

  QuorumImpl(KeyContext context, QuorumKey key) {
    super(context, KeyKind.QUORUM, key.encode());
    this.key = key;
    this.to = new PublicKeyImpl(context, key.to());
  }

  protected QuorumImpl(QuorumImpl same) {
    this(same.context(), same.key());
  }

  /** A blank, for Kryo. */
  protected QuorumImpl() {
    this.key = null;
    this.to = null;
  }

  public QuorumKey key() {
    return key != null ? key : ((QuorumImpl) twin()).key();
  }

  @Override
  public int threshold() {
    return key().threshold();
  }

  @Override
  public int shareCount() {
    return key().shares();
  }

  @Override
  public PublicKey to() {
    return to != null ? to : ((QuorumImpl) twin()).to();
  }

  @Override
  KeyKind kind() {
    return KeyKind.QUORUM;
  }

  @Override
  byte[] raw() {
    return key().encode();
  }

  @Override
  public String fingerprint() {
    return sha256(getEncoded());
  }

  @Override
  String describe() {
    return "quorum, " + threshold() + " of " + shareCount() + ", to " + shortName(key().to());
  }
}
