package org.prsjca.cli.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** From bytes to text, in whatever encoding a file was saved. */
public final class Text {
  /** UTF-32LE's mark starts like UTF-16LE's, so it comes first. */
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);

  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&\\S]");

  private Text() {}

  /** Decodes by the byte-order mark, or by the zeros of UTF-16; else UTF-8, or else Latin-1. */
  public static String decode(byte[] bytes) {
    Optional<Charset> marked = markedCharset(bytes);
    if (marked.isPresent()) {
      int mark = BYTE_ORDER_MARK.getBytes(marked.get()).length;
      return new String(bytes, mark, bytes.length - mark, marked.get());
    }
    return new String(
        bytes, evidentCharset(bytes).orElseGet(() -> isUtf8(bytes) ? UTF_8 : ISO_8859_1));
  }

  /** The encoding that a byte-order mark names, or else that the zeros of UTF-16 show. */
  public static Optional<Charset> evidentCharset(byte[] bytes) {
    return markedCharset(bytes)
        .or(() -> Optional.of(UTF_16LE).filter(unused -> mostlyZeroFrom(1, bytes)))
        .or(() -> Optional.of(UTF_16BE).filter(unused -> mostlyZeroFrom(0, bytes)));
  }

  /** The encoding that a byte-order mark at the start names. */
  public static Optional<Charset> markedCharset(byte[] bytes) {
    return MARKED.stream()
        .filter(
            charset -> {
              byte[] mark = BYTE_ORDER_MARK.getBytes(charset);
              return bytes.length >= mark.length
                  && Arrays.equals(mark, Arrays.copyOf(bytes, mark.length));
            })
        .findFirst();
  }

  /** Whether the bytes are text in some encoding. */
  public static boolean isText(byte[] bytes) {
    return !CONTROL.matcher(decode(bytes)).find();
  }

  /** Stricter: 32 random bytes pass for Latin-1 too often, and for this less than once in 2^38. */
  public static boolean isUtf8Text(byte[] bytes) {
    return isUtf8(bytes) && !CONTROL.matcher(new String(bytes, UTF_8)).find();
  }

  private static boolean isUtf8(byte[] bytes) {
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static boolean mostlyZeroFrom(int start, byte[] bytes) {
    long zeros =
        IntStream.iterate(start, i -> i < bytes.length, i -> i + 2)
            .filter(i -> bytes[i] == 0)
            .count();
    return zeros > bytes.length / 4;
  }
}
