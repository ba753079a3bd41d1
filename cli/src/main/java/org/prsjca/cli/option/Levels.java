package org.prsjca.cli.option;

import org.prsjca.PrsScheme;
import org.prsjca.cli.terminal.Failure;

/** Checks the options that name a level. */
public final class Levels {
  private Levels() {}

  public static void check(String option, int level) throws Failure {
    if (level < 1 || level > PrsScheme.MAX_LEVEL) {
      throw Failure.error(
          option + " is " + level + "; give a level from 1 to " + PrsScheme.MAX_LEVEL);
    }
  }
}
