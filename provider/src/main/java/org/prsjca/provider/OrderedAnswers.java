package org.prsjca.provider;

import java.security.ProviderException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;

/** Runs checks on an executor and joins their answers in order, with a bound on those waiting. */
final class OrderedAnswers {
  /** Enough to keep the cores busy; capped because a waiting group can hold 1 MB. */
  private static final int MAX_PENDING =
      Math.min(64, 2 * Runtime.getRuntime().availableProcessors());

  private final Deque<FutureTask<boolean[]>> pending = new ArrayDeque<>();
  private final BitSet answers = new BitSet();
  private int count;

  void submit(Executor executor, Callable<boolean[]> check) {
    FutureTask<boolean[]> task = new FutureTask<>(check);
    pending.add(task);
    try {
      executor.execute(task);
    } catch (RuntimeException e) { // rejected, or the executor is broken
      task.run();
    }
    if (pending.size() > MAX_PENDING) {
      collectOldest();
    }
  }

  boolean[] await() {
    while (!pending.isEmpty()) {
      collectOldest();
    }
    boolean[] all = new boolean[count];
    answers.stream().forEach(index -> all[index] = true);
    return all;
  }

  private void collectOldest() {
    FutureTask<boolean[]> oldest = pending.element();
    // Help instead of waiting. Running a task that another thread has started does nothing.
    for (FutureTask<boolean[]> task : pending) {
      if (!oldest.isDone()) {
        task.run();
      }
    }
    for (boolean answer : resultOf(oldest)) {
      answers.set(count++, answer);
    }
    pending.remove(); // a failed task stays, so that later answers cannot move into its place
  }

  private static boolean[] resultOf(FutureTask<boolean[]> task) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupted = true; // the wait is short, and verify has no way to report this
        } catch (ExecutionException e) {
          throw new ProviderException("batch verification failed", e.getCause());
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
