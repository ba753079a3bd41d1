package org.prsjca.cli;

import java.util.List;
import org.prsjca.cli.terminal.Terminal;

/**
 * Runs the most common commands in one JVM, in an empty current folder. The script {@code prs} puts
 * the classes that this loads into a class data archive, from which later runs start faster.
 */
final class Rehearsal {
  private static final List<String> LINES =
      List.of(
          "keygen a",
          "rekey --from a.pub --fresh k.pub -o a.rekey",
          "sign --key a.key a.pub",
          "resign --rekey a.rekey a.pub -o k.sig",
          "verify --pub a.pub a.pub",
          "verify --pub k.pub --max-level 2 a.pub --signature k.sig --json",
          "inspect a.rekey");

  private Rehearsal() {}

  public static void main(String[] arguments) {
    for (String line : LINES) {
      if (Prs.run(Terminal.ofProcess(), line.split(" ")) != 0) {
        throw new IllegalStateException("failed: prs " + line);
      }
    }
  }
}
