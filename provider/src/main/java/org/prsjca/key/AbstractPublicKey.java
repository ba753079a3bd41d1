package org.prsjca.key;

import java.security.InvalidKeyException;
import java.security.PublicKey;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A key in a SubjectPublicKeyInfo. */
public abstract class AbstractPublicKey extends AbstractKey implements PublicKey {
  private static final long serialVersionUID = 1L;

  private final byte @Nullable [] encoding;

  AbstractPublicKey() {
    super(null);
    this.encoding = null;
  }

  AbstractPublicKey(KeyContext context, KeyKind kind, byte[] raw) {
    super(context);
    this.encoding = KeyEncoding.encode(context.algorithm(), kind, raw);
  }

  abstract byte[] raw();

  public abstract String fingerprint();

  @Override
  final AbstractKey readFields() throws InvalidKeyException {
    return read(present(encoding));
  }

  @Override
  public final String getFormat() {
    return "X.509";
  }

  @Override
  public final byte[] getEncoded() {
    return KeyEncoding.encode(algorithm(), kind(), raw());
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof AbstractPublicKey that
        && algorithm() == that.algorithm()
        && kind() == that.kind()
        && Arrays.equals(raw(), that.raw());
  }

  @Override
  public final int hashCode() {
    return Arrays.hashCode(raw());
  }
}
