package org.prsjca.cli.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A text, and where the PEM blocks in it lie. This is the command's only scanner of PEM. */
public record PemText(String text, List<Block> blocks) {
  public static final String LACKS_A_LINE = "PEM that lacks its BEGIN or END line";
  public static final int LINE_CHARS = 64;

  /** Mail has lines of this shape too: PGP's armor, and "Begin forwarded message". */
  private static final Pattern BOUNDARY =
      Pattern.compile(
          "-----(BEGIN|END) (?!PGP |[^-\\n]{0,64}message)([^-\\n]{1,64})-----",
          Pattern.CASE_INSENSITIVE);

  /** The start of a BEGIN line, up to its first dash. */
  private static final Pattern INDENT = Pattern.compile("(?m)^([ \\t]*+)-\\z");

  /** A BEGIN line, a body and an END line. Unless it is paired, it is one of those lines alone. */
  public record Block(
      Label label, boolean isPaired, int start, int bodyStart, int bodyEnd, int end) {
    /** What to call this block if it cannot be decoded. */
    public String fault() {
      return isPaired ? "PEM that is not plain base64" : LACKS_A_LINE;
    }
  }

  public static PemText scan(String text) {
    List<MatchResult> lines = BOUNDARY.matcher(text).results().toList();
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      MatchResult first = lines.get(i);
      boolean isPaired = begins(first) && i + 1 < lines.size() && !begins(lines.get(i + 1));
      MatchResult last = isPaired ? lines.get(++i) : first;
      Label label = new Label(first.group(2));
      blocks.add(new Block(label, isPaired, first.start(), first.end(), last.start(), last.end()));
    }
    return new PemText(text, blocks);
  }

  public static boolean isIn(String text) {
    return BOUNDARY.matcher(text).find();
  }

  public static byte[] encode(String label, byte[] content) {
    String body = Base64.getMimeEncoder(LINE_CHARS, new byte[] {'\n'}).encodeToString(content);
    return ("-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n")
        .getBytes(US_ASCII);
  }

  /** The text in front of the block with this index. One past the last gives the text's end. */
  public String before(int index) {
    return text.substring(
        index == 0 ? 0 : blocks.get(index - 1).end,
        index == blocks.size() ? text.length() : blocks.get(index).start);
  }

  /** All that stands outside the blocks. */
  public String outside() {
    return String.join(
        "\n", IntStream.rangeClosed(0, blocks.size()).mapToObj(this::before).toList());
  }

  /** Empty if the block lacks a line, or has more than base64 in it. */
  public Optional<Payload> decode(Block block) {
    if (!block.isPaired) {
      return Optional.empty();
    }
    boolean isAlone = blocks.size() == 1 && outside().isBlank();
    return BareDigits.base64(text.substring(block.bodyStart, block.bodyEnd).replaceAll("\\s", ""))
        .map(bytes -> new Payload(bytes, block.label, isAlone));
  }

  /** The text with other PEM for a key, indented alike. A key inside a line stays as it is. */
  public String replaceKey(byte[] key, String pem) {
    StringBuilder edited = new StringBuilder(before(0));
    for (int i = 0; i < blocks.size(); i++) {
      Block block = blocks.get(i);
      Matcher indent = INDENT.matcher(before(i) + "-");
      String lineEnd = text.startsWith("\r\n", block.bodyStart) ? "\r\n" : "\n";
      boolean isTheKey =
          indent.find()
              && text.startsWith(lineEnd, block.bodyStart)
              && decode(block).filter(old -> Arrays.equals(old.bytes(), key)).isPresent();
      edited.append(
          isTheKey
              ? String.join(lineEnd + indent.group(1), pem.lines().toList())
              : text.substring(block.start, block.end));
      edited.append(before(i + 1));
    }
    return edited.toString();
  }

  private static boolean begins(MatchResult line) {
    return line.group(1).equalsIgnoreCase("BEGIN");
  }

  @Override
  public String toString() {
    return "text with " + blocks.size() + " PEM blocks"; // the text may hold a key
  }
}
