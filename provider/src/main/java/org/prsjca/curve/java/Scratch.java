package org.prsjca.curve.java;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The working memory of one operation. All of it starts as zero, and closing wipes it. */
final class Scratch implements AutoCloseable {
  private final List<Limbs> narrow = new ArrayList<>();
  private final List<WideLimbs> wide = new ArrayList<>();
  private final List<long[]> arrays = new ArrayList<>();

  Limbs limbs() {
    return track(narrow, new Limbs());
  }

  WideLimbs wideLimbs() {
    return track(wide, new WideLimbs());
  }

  long[] array(int length) {
    return track(arrays, new long[length]);
  }

  long[][] copyOf(long[][] table) {
    long[][] copy = new long[table.length][];
    for (int i = 0; i < table.length; i++) {
      copy[i] = track(arrays, table[i].clone());
    }
    return copy;
  }

  private static <T> T track(List<T> issued, T memory) {
    issued.add(memory);
    return memory;
  }

  @Override
  public void close() {
    for (Limbs limbs : narrow) {
      limbs.wipe();
    }
    for (WideLimbs limbs : wide) {
      limbs.wipe();
    }
    for (long[] array : arrays) {
      Arrays.fill(array, 0);
    }
  }
}
