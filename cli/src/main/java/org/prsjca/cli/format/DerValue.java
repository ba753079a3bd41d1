package org.prsjca.cli.format;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where an ASN.1 value lies in an array. Unlike a parser's objects it copies nothing and opens one
 * level at a time, so a CRL of millions of entries costs no more than one of none.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or printed
public record DerValue(byte[] array, int start, int contentStart, int contentEnd, int end) {
  public static final int SEQUENCE = 0x30;

  private static final int CONSTRUCTED = 0x20;
  private static final int LONG_FORM = 0x80;
  private static final int END_MARK_BYTES = 2;

  /** No structure that is opened here has more, which bounds what junk can make us allocate. */
  private static final int MAX_FIELDS = 1 << 20;

  /** PKCS#7 nests four indefinite lengths around its members. */
  private static final int MAX_INDEFINITE_DEPTH = 16;

  public static DerValue at(byte[] array, int start) throws FormatException {
    return read(array, start, array.length, 0);
  }

  /** The encoding of a value whose content is these parts, one after another. */
  public static List<ByteBuffer> around(int tag, List<ByteBuffer> parts) {
    int length = lengthOf(parts);
    int lengthBytes = length < LONG_FORM ? 0 : 4 - Integer.numberOfLeadingZeros(length) / Byte.SIZE;
    ByteBuffer header = ByteBuffer.allocate(2 + lengthBytes).put((byte) tag);
    header.put((byte) (lengthBytes == 0 ? length : LONG_FORM | lengthBytes));
    for (int i = lengthBytes - 1; i >= 0; i--) {
      header.put((byte) (length >>> (Byte.SIZE * i)));
    }
    List<ByteBuffer> encoding = new ArrayList<>(List.of(header.flip()));
    encoding.addAll(parts);
    return encoding;
  }

  /** The bytes of these parts. One that is a whole array is not copied. */
  public static byte[] join(List<ByteBuffer> parts) {
    if (parts.size() == 1 && parts.get(0).remaining() == parts.get(0).array().length) {
      return parts.get(0).array();
    }
    ByteBuffer all = ByteBuffer.allocate(lengthOf(parts));
    parts.forEach(part -> all.put(part.duplicate()));
    return all.array();
  }

  public int tag() {
    return Byte.toUnsignedInt(array[start]);
  }

  public boolean isIndefinite() {
    return contentEnd != end;
  }

  public ByteBuffer view() {
    return ByteBuffer.wrap(array, start, end - start);
  }

  public boolean hasContent(byte[] content) {
    return Arrays.equals(array, contentStart, contentEnd, content, 0, content.length);
  }

  /** None if the value is primitive. */
  public List<DerValue> fields() throws FormatException {
    List<DerValue> fields = new ArrayList<>();
    for (int at = contentStart; (tag() & CONSTRUCTED) != 0 && at < contentEnd; ) {
      if (fields.size() == MAX_FIELDS) {
        throw cut();
      }
      DerValue field = read(array, at, contentEnd, 0);
      fields.add(field);
      at = field.end;
    }
    return fields;
  }

  private static DerValue read(byte[] array, int start, int limit, int depth)
      throws FormatException {
    if (limit - start < 2 || depth > MAX_INDEFINITE_DEPTH) {
      throw cut();
    }
    int first = Byte.toUnsignedInt(array[start + 1]);
    int at = start + 2;
    if (first == LONG_FORM) {
      while (limit - at < END_MARK_BYTES || array[at] != 0 || array[at + 1] != 0) {
        at = read(array, at, limit, depth + 1).end;
      }
      return new DerValue(array, start, start + 2, at, at + END_MARK_BYTES);
    }
    long length = first < LONG_FORM ? first : 0;
    for (int left = first - LONG_FORM; left > 0; left--) {
      if (at == limit || length > limit) {
        throw cut();
      }
      length = (length << Byte.SIZE) | Byte.toUnsignedInt(array[at++]);
    }
    if (length > limit - at) {
      throw cut();
    }
    return new DerValue(array, start, at, at + (int) length, at + (int) length);
  }

  private static int lengthOf(List<ByteBuffer> parts) {
    return parts.stream().mapToInt(ByteBuffer::remaining).sum();
  }

  private static FormatException cut() {
    return FormatException.damagedPart("DER that is cut off or damaged");
  }
}
