package org.prsjca.cli.text;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a text calls a payload. It is asked only where the bytes cannot tell what they are. */
public record Label(String text) {
  static final Label NONE = new Label("");

  private static final Pattern SECRET =
      Pattern.compile(
          "\\b(private|secret|priv|sec|sk)"
              + "(( \\w+)? ?(key|scalar)\\b|( (hex|base64|b64|raw|value|is))*$)");

  /** As in "SHA-256 of the private key" and "secretKeyId". */
  private static final Pattern PUBLIC =
      Pattern.compile(
          "\\b(pub\\w*|hash\\w*|sha\\d*|blake\\w*|\\w*sums?|digest|\\w+print|id|not|non)\\b");

  /** The last field or clause of some text, without the punctuation that leads to its value. */
  static Label endOf(String text) {
    // "SHA256 (private.key) = " names a file in brackets.
    String lead = text.replaceFirst("\\(.*\\) *=", "").replaceFirst("[\\s\"'`:=>|(\\[]+$", "");
    return new Label(lead.replaceFirst("(?s)^.*([,;{<:=\\n]|\\. )", ""));
  }

  public boolean saysSecret() {
    return SECRET.matcher(words()).find() && !PUBLIC.matcher(words()).find();
  }

  public boolean saysPublicKey() {
    return words().matches("(.* )?pub(lic)? ?key") && !words().contains("sig");
  }

  public boolean saysSignature() {
    return words().matches("(.* )?sig(nature)?") && !words().matches(".*(key|pub).*");
  }

  private String words() {
    return text.replaceAll("(?<=[a-z])(?=[A-Z])|[^A-Za-z0-9]+", " ")
        .strip()
        .toLowerCase(Locale.ROOT);
  }
}
