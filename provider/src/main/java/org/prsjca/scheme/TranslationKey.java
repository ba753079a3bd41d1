package org.prsjca.scheme;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.prsjca.curve.G2;

/** A checked re-key: R = (X2 of from)^(1 / x of to), with the two public keys. */
public final class TranslationKey {
  public static final int BYTES = G2.BYTES + 2 * VerifyingKey.BYTES;
  public static final int SHORT_BYTES = G2.BYTES + VerifyingKey.BYTES + VerifyingKey.SHORT_BYTES;

  private final VerifyingKey from;
  private final VerifyingKey to;
  private final SecretBytes secret;
  private volatile @Nullable G2 r;

  TranslationKey(G2 r, VerifyingKey from, VerifyingKey to) {
    this.r = r;
    this.from = from;
    this.to = to;
    byte[] encodedR = r.encode();
    ByteBuffer raw = ByteBuffer.allocate(from.isShort() ? SHORT_BYTES : BYTES);
    this.secret = new SecretBytes(raw.put(encodedR).put(to.encode()).put(from.encode()).array());
    Arrays.fill(encodedR, (byte) 0);
  }

  public VerifyingKey from() {
    return from;
  }

  public VerifyingKey to() {
    return to;
  }

  /** The raw re-key. */
  public SecretBytes secret() {
    return secret;
  }

  /** Wipes the bytes. The decoded point is only released, since other threads may be using it. */
  public void destroy() {
    secret.destroy();
    r = null;
  }

  G2 r() {
    G2 point = r;
    if (point == null) {
      throw new DestroyedException();
    }
    return point;
  }
}
