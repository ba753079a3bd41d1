package org.prsjca.cli.input;

import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/** The names that outputs have until they are whole. No run takes such a file for input. */
public final class DraftNames {
  private static final Pattern OF_ANY_RUN = Pattern.compile("\\.prs-[0-9a-f-]{36}-\\d+\\.tmp");

  private static final String OF_THIS_RUN = ".prs-" + UUID.randomUUID() + "-";
  private static final AtomicLong COUNT = new AtomicLong();

  private DraftNames() {}

  public static Path nextBeside(Path target) {
    return target.resolveSibling(OF_THIS_RUN + COUNT.incrementAndGet() + ".tmp");
  }

  static boolean isOfThisRun(Path file) {
    return String.valueOf(file.getFileName()).startsWith(OF_THIS_RUN);
  }

  static boolean matches(Path file) {
    return OF_ANY_RUN.matcher(String.valueOf(file.getFileName())).matches();
  }
}
