package org.prsjca.cli.output;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.prsjca.cli.terminal.Failure;

/** Makes Ctrl-C and SIGTERM wait for the files that are being written, and lets no more begin. */
final class Interruption {
  /** A disk that hangs must not keep the process alive. */
  private static final int PATIENCE_SECONDS = 30;

  private static final ReadWriteLock WRITING = new ReentrantReadWriteLock(/* fair= */ true);
  private static final boolean IS_HOOKED = hook();

  interface Writing {
    void run() throws Failure;
  }

  private Interruption() {}

  static void waitsFor(Writing writing) throws Failure {
    if (!IS_HOOKED) {
      throw Failure.error("interrupted");
    }
    WRITING.readLock().lock();
    try {
      writing.run();
    } finally {
      WRITING.readLock().unlock();
    }
  }

  private static boolean hook() {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(Interruption::stopWriters));
      return true;
    } catch (IllegalStateException alreadyShuttingDown) {
      return false;
    }
  }

  private static void stopWriters() {
    try {
      boolean unused = WRITING.writeLock().tryLock(PATIENCE_SECONDS, SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
