package org.prsjca.key;

import java.security.PublicKey;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.prsjca.PrsPrivateKey;
import org.prsjca.scheme.SigningKey;
import org.prsjca.scheme.VerifyingKey;

/** A signing key. */
public class PrivateKeyImpl extends AbstractSecretKey implements PrsPrivateKey {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable SigningKey key;
  private final @Nullable PublicKeyImpl publicKey;

  public PrivateKeyImpl(KeyContext context, SigningKey key) {
    super(context, key.secret());
    this.key = key;
    this.publicKey = new PublicKeyImpl(context, key.publicKey());
  }

  protected PrivateKeyImpl(PrivateKeyImpl same) {
    this(same.context(), same.key());
  }

  /** A blank, for Kryo. */
  protected PrivateKeyImpl() {
    this.key = null;
    this.publicKey = null;
  }

  public SigningKey key() {
    return key != null ? key : ((PrivateKeyImpl) twin()).key();
  }

  @Override
  public PublicKey publicKey() {
    return checked(publicKey);
  }

  @Override
  KeyKind kind() {
    return KeyKind.PRIVATE;
  }

  @Override
  VerifyingKey owner() {
    return checked(publicKey).key();
  }

  @Override
  List<Object> identity() {
    return List.of(present(publicKey));
  }

  @Override
  String describe() {
    return "private key for " + shortName(owner());
  }
}
