package org.prsjca.cli.terminal;

import java.io.File;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Keeps arguments that look like keys out of whatever is printed. It knows them by their pieces,
 * since a message may have an argument cut, extended, or tidied as a path.
 */
final class Redactor {
  static final String MARK = "[hidden: it looks like a key]";

  private static final int PIECE = 8;
  private static final Pattern OPTION = Pattern.compile("--?[a-z0][a-z-]*");
  private static final Pattern NAME_OF_VALUE = Pattern.compile("^--[a-z-]+=");
  private static final Pattern WORD = Pattern.compile("[\\w+/=-]+");
  private static final Pattern FRAGMENT = Pattern.compile("[\\w+/=,:\\[\\]-]+");

  private final Set<String> pieces = new HashSet<>();
  private final Set<String> shortWords = new HashSet<>();

  Redactor(List<String> arguments) {
    // The shell cuts a key that lacks its quotes into several arguments.
    List<String> run = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      String value =
          KeyMaterial.unknownPart(NAME_OF_VALUE.matcher(arguments.get(i)).replaceFirst(""));
      if (!value.isEmpty() && KeyMaterial.mayBe(value)) {
        hide(value);
      }
      boolean isCommand = i == 0 && value.matches("[a-z]+");
      if (!isCommand && FRAGMENT.matcher(value).matches() && !OPTION.matcher(value).matches()) {
        run.add(value);
      } else {
        hideIfKey(run);
        run.clear();
      }
    }
    hideIfKey(run);
  }

  String apply(String text) {
    if (pieces.isEmpty() && shortWords.isEmpty()) {
      return text;
    }
    BitSet hidden = new BitSet();
    for (int i = 0; i + PIECE <= text.length(); i++) {
      if (pieces.contains(text.substring(i, i + PIECE))) {
        hidden.set(i, i + PIECE);
      }
    }
    WORD.matcher(text)
        .results()
        .filter(word -> shortWords.contains(word.group()))
        .forEach(word -> hidden.set(word.start(), word.end()));
    StringBuilder shown = new StringBuilder();
    int end = 0;
    for (int start = hidden.nextSetBit(0); start >= 0; start = hidden.nextSetBit(end)) {
      shown.append(text, end, start).append(MARK);
      end = hidden.nextClearBit(start);
    }
    return shown.append(text, end, text.length()).toString();
  }

  private void hideIfKey(List<String> run) {
    // A short value in front of a whole key, as in "--level 2 KEY", is no part of it.
    boolean startsApart =
        run.size() > 1 && run.get(0).length() < PIECE && KeyMaterial.mayBe(run.get(1));
    List<String> parts = run.subList(startsApart ? 1 : 0, run.size());
    if (!parts.isEmpty() && KeyMaterial.mayBe(String.join(" ", parts))) {
      parts.forEach(this::hide);
    }
  }

  private void hide(String secret) {
    for (String form :
        List.of(secret, secret.replaceAll("/+", "/").replace('/', File.separatorChar))) {
      if (form.length() < PIECE) {
        WORD.matcher(form).results().forEach(word -> shortWords.add(word.group()));
      }
      for (int i = 0; i + PIECE <= form.length(); i++) {
        pieces.add(form.substring(i, i + PIECE));
      }
    }
  }
}
