package org.prsjca.scheme;

import java.util.Arrays;
import java.util.concurrent.locks.StampedLock;

/**
 * Key material that one thread may destroy while others read it. A reader gets the whole secret or
 * an exception, never a half-wiped one: a signature under that could give away the rest.
 */
public final class SecretBytes {
  private final StampedLock lock = new StampedLock();
  private final byte[] bytes;
  private volatile boolean destroyed;

  /** Takes ownership of the array. */
  SecretBytes(byte[] bytes) {
    this.bytes = bytes;
  }

  /**
   * A copy for the caller to wipe.
   *
   * @throws DestroyedException after {@link #destroy}
   */
  public byte[] copy() {
    long stamp = lock.tryOptimisticRead();
    byte[] copy = bytes.clone();
    if (!lock.validate(stamp) || destroyed) { // the only writer is destroy
      Arrays.fill(copy, (byte) 0);
      throw new DestroyedException();
    }
    return copy;
  }

  public boolean isDestroyed() {
    return destroyed;
  }

  public void destroy() {
    long stamp = lock.writeLock();
    try {
      destroyed = true;
      Arrays.fill(bytes, (byte) 0);
    } finally {
      lock.unlockWrite(stamp);
    }
  }
}
