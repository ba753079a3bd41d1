package org.prsjca.der;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * The tag and length that open a value (X.690, section 8.1).
 *
 * @param tag the first byte of the tag
 * @param contentStart the index of the byte after the length
 * @param length the content's length, which fits the array, or {@link #INDEFINITE}
 */
public record Header(int tag, int contentStart, int length) {
  private static final int INDEFINITE = -1;
  private static final int CONSTRUCTED = 0x20;
  private static final int LONG_TAG = 0x1f;
  private static final int MORE = 0x80;

  static Header read(byte[] bytes, int start) throws IOException {
    int at = start;
    int tag = byteAt(bytes, at++);
    boolean tagContinues = (tag & LONG_TAG) == LONG_TAG;
    while (tagContinues) {
      tagContinues = (byteAt(bytes, at++) & MORE) != 0;
    }

    int first = byteAt(bytes, at++);
    if (first == MORE) {
      return new Header(tag, at, INDEFINITE);
    }
    long length = first < MORE ? first : 0;
    for (int left = first - MORE; left > 0 && length <= bytes.length; left--) {
      length = (length << Byte.SIZE) | byteAt(bytes, at++);
    }
    if (length > bytes.length - at) {
      throw new IOException("a value is longer than the encoding");
    }
    return new Header(tag, at, (int) length);
  }

  /** The encoding of a value whose content is these parts, one after another. */
  static byte[] around(int tag, List<ByteBuffer> parts) {
    int length = parts.stream().mapToInt(ByteBuffer::remaining).reduce(0, Math::addExact);
    byte[] header = encode(tag, length);
    ByteBuffer encoding = ByteBuffer.allocate(header.length + length).put(header);
    parts.forEach(encoding::put);
    return encoding.array();
  }

  /** The bytes that open a value with this tag and this length of content. */
  public static byte[] encode(int tag, int length) {
    int lengthBytes =
        length < MORE ? 0 : Integer.BYTES - Integer.numberOfLeadingZeros(length) / Byte.SIZE;
    ByteBuffer header = ByteBuffer.allocate(2 + lengthBytes);
    header.put((byte) tag).put((byte) (lengthBytes == 0 ? length : MORE | lengthBytes));
    for (int i = lengthBytes - 1; i >= 0; i--) {
      header.put((byte) (length >>> (Byte.SIZE * i)));
    }
    return header.array();
  }

  boolean isConstructed() {
    return (tag & CONSTRUCTED) != 0;
  }

  boolean isIndefinite() {
    return length == INDEFINITE;
  }

  /** Whether this is the mark that closes a value of indefinite length. */
  boolean isEndOfContents() {
    return tag == 0 && length == 0;
  }

  /** The index after the content, whose length must be definite. */
  int end() {
    return contentStart + length;
  }

  private static int byteAt(byte[] bytes, int index) throws IOException {
    if (index >= bytes.length) {
      throw new IOException("the encoding ends too soon");
    }
    return Byte.toUnsignedInt(bytes[index]);
  }
}
