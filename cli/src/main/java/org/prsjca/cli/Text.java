package org.prsjca.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Text from files, and text for terminals. */
final class Text {
  /** What Java puts for bytes that its locale cannot decode. */
  static final char UNDECODABLE = '\uFFFD';

  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}\\p{Cs}]");

  /** UTF-32LE's mark starts like UTF-16LE's, so it comes first. */
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);

  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private Text() {}

  /** Escapes control characters, and those that hide or reorder text. */
  static String printable(String text) {
    return UNPRINTABLE
        .matcher(text)
        .replaceAll(
            match ->
                match
                    .group()
                    .chars()
                    .mapToObj(unit -> Matcher.quoteReplacement("\\u%04x".formatted(unit)))
                    .collect(Collectors.joining()));
  }

  /** Decodes by the byte-order mark, or by the zeros of UTF-16; else UTF-8, or else Latin-1. */
  static String decode(byte[] bytes) {
    for (Charset charset : MARKED) {
      byte[] mark = BYTE_ORDER_MARK.getBytes(charset);
      if (bytes.length >= mark.length && Arrays.equals(mark, Arrays.copyOf(bytes, mark.length))) {
        return new String(bytes, mark.length, bytes.length - mark.length, charset);
      }
    }
    if (mostlyZeroFrom(1, bytes)) {
      return new String(bytes, UTF_16LE);
    }
    if (mostlyZeroFrom(0, bytes)) {
      return new String(bytes, UTF_16BE);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, ISO_8859_1);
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
