package org.prsjca.cli.text;

import java.util.HexFormat;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Undoes what mail, editors, JSON and configuration files do to text that is put into them. */
public final class Pasted {
  /** It matches every run of backslashes, so that a long one is read once. */
  private static final Pattern ESCAPE = Pattern.compile("\\\\++(u\\p{XDigit}{4}|\\R|[nrt/\"'=:])?");

  private Pasted() {}

  public static String tidy(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(escape -> Matcher.quoteReplacement(meaning(escape)))
        .replaceAll("\\p{Cf}", "")
        .replaceAll("\\R", "\n")
        .replaceAll("\\h", " ")
        .lines()
        .map(line -> line.replaceFirst("^[> ]*+(?:- (?=-----))?", "").strip())
        .collect(Collectors.joining("\n"));
  }

  /** Each layer of quoting doubles the backslashes, so their number does not matter. */
  private static String meaning(MatchResult escape) {
    String code = escape.group(1);
    if (code == null) {
      return escape.group();
    }
    return switch (code.charAt(0)) {
      case 'n' -> "\n";
      case 'r' -> "\r";
      case 't' -> " ";
      case 'u' -> Character.toString(HexFormat.fromHexDigits(code.substring(1)));
      case '\r', '\n' -> ""; // a line that is continued
      default -> code;
    };
  }
}
