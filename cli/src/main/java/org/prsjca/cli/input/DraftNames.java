package org.prsjca.cli.input;

import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/** The names that outputs have until they are whole. No run takes such a file for input. */
public final class DraftNames {
  private static final Pattern OF_ANY_RUN = Pattern.compile("\\.prs-[0-9a-f-]{36}-\\d+\\.tmp");

  private final String prefix = ".prs-" + UUID.randomUUID() + "-";
  private final AtomicLong count = new AtomicLong();

  public Path nextBeside(Path target) {
    return target.resolveSibling(prefix + count.incrementAndGet() + ".tmp");
  }

  static boolean matches(Path file) {
    return OF_ANY_RUN.matcher(String.valueOf(file.getFileName())).matches();
  }
}
