package org.prsjca.cli.text;

import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds hex and base64 that stand in text without PEM's lines around them. */
public final class BareDigits {
  private static final Pattern HEX = Pattern.compile("(?:0[xX])?+([0-9a-fA-F]++)");

  /** Long enough not to be a word: a private key, the shortest thing, has 43 characters or more. */
  private static final Pattern LONG_TOKEN = Pattern.compile("[\\w+/-]{43,}+=*+");

  private static final Pattern NEXT_LINE = Pattern.compile("\\n([\\w+/-]++=*+|=++)(?=\\n|$)");
  private static final Pattern QUOTES = Pattern.compile("[\\s\"'`]*+");
  private static final Pattern END_OF_LINE = Pattern.compile("[ \"'`,;]*+(\\n|$)");
  private static final int MAX_LABEL_CHARS = 160;

  private BareDigits() {}

  /** The payloads whose bytes make sense. That decides where a run of digits ends. */
  public static List<Payload> find(String text, Predicate<byte[]> makesSense) {
    String joined = text.replaceAll("[\\s:]", "");
    // Any 43 letters are base64, so words with spaces between them are no key standing alone.
    boolean isAlone = HEX.matcher(joined).matches() || !text.strip().matches("(?s).*[ :].*");
    return decode(joined)
        .filter(makesSense)
        .map(bytes -> List.of(new Payload(bytes, Label.NONE, isAlone)))
        .orElseGet(() -> amidText(text, makesSense));
  }

  /** The bytes of a text that is nothing but hex or base64. */
  public static Optional<byte[]> whole(String text) {
    return decode(text.replaceAll("[\\s:]", ""));
  }

  static Optional<byte[]> base64(String digits) {
    try {
      return Optional.of(Base64.getDecoder().decode(digits));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static List<Payload> amidText(String text, Predicate<byte[]> makesSense) {
    List<Payload> payloads = new ArrayList<>();
    Matcher token = LONG_TOKEN.matcher(text);
    Matcher next = NEXT_LINE.matcher(text);
    int end = 0;
    while (token.find(end)) {
      String before = text.substring(Math.max(end, token.start() - MAX_LABEL_CHARS), token.start());
      int width = token.end() - token.start();
      StringBuilder digits = new StringBuilder(token.group());
      end = token.end();
      int fullLines = width;
      while (fullLines == digits.length() && next.region(end, text.length()).lookingAt()) {
        digits.append(next.group(1));
        fullLines += width;
        end = next.end();
      }
      Label label = label(before, END_OF_LINE.matcher(text).region(end, text.length()).lookingAt());
      boolean isAlone =
          QUOTES.matcher(text).region(end, text.length()).matches()
              && QUOTES.matcher(text).region(0, token.start()).matches();
      // A short last line is the end of the digits, or else a word that follows it.
      String withoutLast = digits.substring(0, digits.length() - digits.length() % width);
      decode(digits.toString())
          .filter(makesSense)
          .or(() -> decode(withoutLast).filter(makesSense))
          .ifPresent(bytes -> payloads.add(new Payload(bytes, label, isAlone)));
    }
    return payloads;
  }

  /** The line above labels only a value that has its line to itself, unlike a listed checksum. */
  private static Label label(String before, boolean endsItsLine) {
    return Label.endOf(endsItsLine ? before : before.substring(before.lastIndexOf('\n') + 1));
  }

  private static Optional<byte[]> decode(String digits) {
    Matcher hex = HEX.matcher(digits);
    if (hex.matches()) {
      return Optional.of(hex.group(1))
          .filter(h -> h.length() % 2 == 0)
          .map(HexFormat.of()::parseHex);
    }
    return base64(digits.replace('-', '+').replace('_', '/'));
  }
}
