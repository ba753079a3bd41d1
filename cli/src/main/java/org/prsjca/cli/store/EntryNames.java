package org.prsjca.cli.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Numbers the entries that share an alias, as in ca#1 and ca#2, so that each can be chosen. */
public final class EntryNames {
  private static final Pattern NUMBER = Pattern.compile("#\\d{1,9}\\z");

  private EntryNames() {}

  /** A name also stands for its numbered forms. Case is ignored, as in the JDK's stores. */
  public static boolean standsFor(String name, String alias) {
    return name.equalsIgnoreCase(alias) || name.equalsIgnoreCase(unnumbered(alias));
  }

  /** The same aliases in the same order, numbered where one would stand for several. */
  static List<String> distinct(List<String> aliases) {
    Map<String, Integer> meanings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String alias : aliases) {
      meanings.merge(alias, 1, Integer::sum);
      if (!unnumbered(alias).equals(alias)) {
        meanings.merge(unnumbered(alias), 1, Integer::sum);
      }
    }
    Map<String, Integer> lastNumbers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    List<String> names = new ArrayList<>();
    for (String alias : aliases) {
      String name = alias;
      while (meanings.getOrDefault(alias, 0) > 1 && meanings.containsKey(name)) {
        name = alias + "#" + lastNumbers.merge(alias, 1, Integer::sum);
      }
      names.add(name);
    }
    return names;
  }

  private static String unnumbered(String alias) {
    return NUMBER.matcher(alias).replaceFirst("");
  }
}
