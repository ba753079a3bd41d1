package org.prsjca.cli.store;

import java.math.BigInteger;
import java.util.List;
import org.prsjca.cli.format.FormatException;

/** Counts the iterations of key derivation that one file asks for, before they are run. */
public final class IterationBudget {
  static final BigInteger MAX_AT_ONCE = BigInteger.valueOf(10_000_000);
  private static final long MAX_IN_ALL = 30_000_000;

  private long spent;

  public void spend(BigInteger iterations) throws FormatException {
    foresee(List.of(iterations));
    spent += iterations.longValue();
  }

  /** Refuses now what would be refused on the way. */
  void foresee(List<BigInteger> derivations) throws FormatException {
    long total = spent;
    for (BigInteger iterations : derivations) {
      if (iterations.signum() <= 0 || iterations.compareTo(MAX_AT_ONCE) > 0) {
        throw new FormatException(
            "its encryption asks for an iteration count outside 1 to 10,000,000; save it with fewer");
      }
      total += iterations.longValue();
    }
    if (total > MAX_IN_ALL) {
      throw new FormatException(
          "its keys take over 30,000,000 iterations in all; use a file with fewer, or name one with --alias");
    }
  }
}
