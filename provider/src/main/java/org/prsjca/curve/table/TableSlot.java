package org.prsjca.curve.table;

import java.util.Arrays;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The place for one table, which may be as secret as a re-key. A table is wiped whenever it leaves
 * its slot. Wiping waits for the readers, so none of them sees a half-wiped table. Thread-safe.
 *
 * <p>The budget's lock is taken before a slot's, and never while a slot's is held.
 */
public final class TableSlot {
  /** The most that a JVM spends on an array's header, its padding and the reference to it. */
  private static final int ROW_OVERHEAD_BYTES = 32;

  private final TableBudget budget;
  private final int rows;
  private final int words;
  private final StampedLock lock = new StampedLock();

  /** Written under the write lock. */
  private volatile long @Nullable [][] table;

  private volatile boolean isClosed;

  // Not guarded: a lost update only changes which points have tables.
  private int uses;
  private volatile long lastUse;

  /** An empty slot for a table of this many rows, each of this many words. */
  public TableSlot(TableBudget budget, int rows, int words) {
    this.budget = budget;
    this.rows = rows;
    this.words = words;
  }

  /** Counts a use of the point, and says whether it is time to call {@link #fill}. */
  public boolean countUse() {
    if (isFilled() || ++uses < TableBudget.USES_BEFORE_TABLE) {
      return false;
    }
    uses = 0;
    return !isClosed;
  }

  /**
   * Builds the table, if the budget has room and no other thread is at it.
   *
   * @param builder puts a row in each place of its argument, and says whether the table is sound
   */
  public void fill(Predicate<long[][]> builder) {
    if (!budget.reserve(this)) {
      return;
    }
    long[][] built = new long[rows][];
    boolean isKept = false;
    try {
      isKept = builder.test(built) && keep(built);
    } finally {
      if (!isKept) {
        wipe(built);
        budget.release(this);
      }
    }
  }

  private boolean keep(long[][] built) {
    long stamp = lock.writeLock();
    try {
      if (isClosed) {
        return false;
      }
      lastUse = budget.now();
      table = built;
      return true;
    } finally {
      lock.unlockWrite(stamp);
    }
  }

  public boolean isFilled() {
    return table != null;
  }

  /** What the reader makes of the table, or null if there is none. It must keep no row. */
  public <R> @Nullable R read(Function<long[][], R> reader) {
    if (isClosed) {
      return null;
    }
    long stamp = lock.readLock();
    try {
      long[][] current = table;
      if (current == null) {
        return null;
      }
      lastUse = budget.now();
      return reader.apply(current);
    } finally {
      lock.unlockRead(stamp);
    }
  }

  /** Wipes the table for good. A table that is being built is wiped by its builder. */
  public void close() {
    isClosed = true; // first, so that no new reader keeps this waiting
    if (empty(lock.writeLock())) {
      budget.release(this);
    }
  }

  /**
   * Wipes the table to make room for another, and says whether it did. It leaves a table that is
   * being read, since readers could keep it waiting for ever while it holds the budget's lock.
   */
  boolean evict() {
    long stamp = lock.tryWriteLock();
    return stamp != 0 && empty(stamp);
  }

  /** Gives up the write lock, and says whether there was a table. */
  private boolean empty(long stamp) {
    try {
      long[][] old = table;
      table = null;
      if (old != null) {
        wipe(old);
      }
      return old != null;
    } finally {
      lock.unlockWrite(stamp);
    }
  }

  private static void wipe(long[][] table) {
    for (long[] row : table) {
      if (row != null) { // a builder may have given up
        Arrays.fill(row, 0);
      }
    }
  }

  long bytes() {
    return (long) rows * (words * Long.BYTES + ROW_OVERHEAD_BYTES);
  }

  long lastUse() {
    return lastUse;
  }
}
