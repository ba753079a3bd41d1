package org.prsjca.key;

import java.security.PublicKey;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.prsjca.Quorum;
import org.prsjca.ReKeyShare;
import org.prsjca.scheme.ShareKey;
import org.prsjca.scheme.VerifyingKey;

/** One share of a split re-key. */
public class ShareImpl extends AbstractSecretKey implements ReKeyShare {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable ShareKey key;
  private final int index;
  private final @Nullable QuorumImpl quorum;
  private final @Nullable PublicKeyImpl from;

  public ShareImpl(KeyContext context, ShareKey key) {
    super(context, key.secret());
    this.key = key;
    this.index = key.index();
    this.quorum = new QuorumImpl(context, key.quorum());
    this.from = new PublicKeyImpl(context, key.from());
  }

  protected ShareImpl(ShareImpl same) {
    this(same.context(), same.key());
  }

  /** A blank, for Kryo. */
  protected ShareImpl() {
    this.key = null;
    this.index = 0;
    this.quorum = null;
    this.from = null;
  }

  public ShareKey key() {
    return key != null ? key : ((ShareImpl) twin()).key();
  }

  @Override
  public int index() {
    return checked(index);
  }

  @Override
  public Quorum quorum() {
    return checked(quorum);
  }

  @Override
  public PublicKey from() {
    return checked(from);
  }

  @Override
  KeyKind kind() {
    return KeyKind.SHARE;
  }

  @Override
  VerifyingKey owner() {
    return checked(quorum).key().to();
  }

  @Override
  List<Object> identity() {
    return List.of(index, present(quorum), present(from));
  }

  @Override
  String describe() {
    return "share "
        + index()
        + " of a re-key from "
        + shortName(checked(from).key())
        + " to "
        + shortName(owner());
  }
}
