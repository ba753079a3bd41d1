package org.prsjca.benchmarks;

import java.security.MessageDigest;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.DoubleStream;

/** Compares two ways of working by letting them take turns, for the reason given in Yardstick. */
final class Scaling {
  private static final int TURNS = 41;

  /** Until the JIT compiler, which would take the second core, has gone quiet. */
  private static final int WARM_UP_TURNS = 100;

  private static final int OPERATIONS_PER_TURN = 40;
  private static final int LONG_MESSAGE_BYTES = 128 << 20;

  interface Work {
    void run() throws Exception;
  }

  private Scaling() {}

  /** The rate of two threads, as a multiple of the rate of one. */
  static double ofTwoThreads(Work operation) throws Exception {
    Callable<Boolean> turn =
        () -> {
          for (int i = 0; i < OPERATIONS_PER_TURN; i++) {
            operation.run();
          }
          return true;
        };
    ExecutorService second = Executors.newSingleThreadExecutor();
    try {
      Work both =
          () -> {
            Future<Boolean> other = second.submit(turn);
            Workload.expect(turn.call() && other.get());
          };
      for (int i = 0; i < WARM_UP_TURNS; i++) {
        both.run();
      }
      return 2 * medianRatio(turn::call, both);
    } finally {
      second.shutdown();
    }
  }

  /** The rate of signing a long message, as a fraction of the rate of hashing it. */
  static double ofLongMessages(Workload work) throws Exception {
    byte[] message = new byte[LONG_MESSAGE_BYTES];
    return medianRatio(
        () -> MessageDigest.getInstance("SHA-256").digest(message), () -> work.sign(message, 1));
  }

  private static double medianRatio(Work first, Work second) throws Exception {
    double[] ratios = new double[TURNS];
    for (int i = 0; i < TURNS; i++) {
      ratios[i] = nanos(first) / nanos(second);
    }
    return Median.of(DoubleStream.of(ratios));
  }

  private static double nanos(Work work) throws Exception {
    long start = System.nanoTime();
    work.run();
    return (double) (System.nanoTime() - start);
  }
}
