package org.prsjca.curve;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** SHA-256, which every Java platform must have. */
public final class Sha256 {
  public static final int BYTES = 32;

  private Sha256() {}

  public static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("no installed provider offers SHA-256", e);
    }
  }

  /** Hashes each part after its length, so that no two lists of parts give the same input. */
  public static byte[] ofParts(String label, byte[]... parts) {
    MessageDigest digest = newDigest();
    updateWithLength(digest, label.getBytes(US_ASCII));
    for (byte[] part : parts) {
      updateWithLength(digest, part);
    }
    return digest.digest();
  }

  private static void updateWithLength(MessageDigest digest, byte[] part) {
    digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(part.length).array());
    digest.update(part);
  }
}
