package org.prsjca.curve;

/** Hashes one message after another to G1, in bounded memory. Not thread-safe. */
public interface G1Hash {

  void update(byte[] input, int offset, int length);

  /** Returns the message's point and starts the next message. */
  G1 finish();

  /** Forgets the message so far, with no curve work. */
  void reset();

  /** Hashes a whole message. */
  default G1 hash(byte[] message) {
    update(message, 0, message.length);
    return finish();
  }
}
