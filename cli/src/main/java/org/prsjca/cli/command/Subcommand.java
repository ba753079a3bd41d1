package org.prsjca.cli.command;

import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.prsjca.PrsScheme;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;
import picocli.CommandLine.ParentCommand;

/** A command of {@code prs}, which lists them all. Its result is the exit code. */
abstract class Subcommand implements Callable<Integer> {
  @ParentCommand private Supplier<Terminal> prs;

  /** Does the work, once the options are set. Whatever it throws becomes one line of error. */
  abstract int run(Terminal terminal) throws Exception;

  @Override
  public final Integer call() throws Exception {
    return run(prs.get());
  }

  static void checkLevel(String option, int level) throws Failure {
    if (level < 1 || level > PrsScheme.MAX_LEVEL) {
      throw Failure.error(
          "%s is %d; give a level from 1 to %d".formatted(option, level, PrsScheme.MAX_LEVEL));
    }
  }
}
