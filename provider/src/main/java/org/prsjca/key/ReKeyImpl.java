package org.prsjca.key;

import java.security.PublicKey;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.prsjca.ReKey;
import org.prsjca.scheme.TranslationKey;
import org.prsjca.scheme.VerifyingKey;

/** A whole re-key. */
public class ReKeyImpl extends AbstractSecretKey implements ReKey {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable TranslationKey key;
  private final @Nullable PublicKeyImpl from;
  private final @Nullable PublicKeyImpl to;

  public ReKeyImpl(KeyContext context, TranslationKey key) {
    super(context, key.secret());
    this.key = key;
    this.from = new PublicKeyImpl(context, key.from());
    this.to = new PublicKeyImpl(context, key.to());
  }

  protected ReKeyImpl(ReKeyImpl same) {
    this(same.context(), same.key());
  }

  /** A blank, for Kryo. */
  protected ReKeyImpl() {
    this.key = null;
    this.from = null;
    this.to = null;
  }

  public TranslationKey key() {
    return key != null ? key : ((ReKeyImpl) twin()).key();
  }

  @Override
  public PublicKey from() {
    return checked(from);
  }

  @Override
  public PublicKey to() {
    return checked(to);
  }

  @Override
  KeyKind kind() {
    return KeyKind.RE_KEY;
  }

  @Override
  VerifyingKey owner() {
    return checked(to).key();
  }

  @Override
  List<Object> identity() {
    return List.of(present(from), present(to));
  }

  @Override
  public synchronized void destroy() {
    super.destroy();
    if (key != null) {
      key.destroy();
    }
  }

  @Override
  String describe() {
    return "re-key from " + shortName(checked(from).key()) + " to " + shortName(owner());
  }
}
