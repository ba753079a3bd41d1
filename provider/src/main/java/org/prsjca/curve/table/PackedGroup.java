package org.prsjca.curve.table;

/**
 * What a {@link Comb} needs of an engine: points as plain numbers, which masks can choose among,
 * and a way to add those up. The notation is additive. Everything is constant-time in the points,
 * the identity included.
 *
 * @param <P> the engine's point
 */
public interface PackedGroup<P> {

  /** The length of a packed point. */
  int words();

  /** The point in a new array. */
  long[] pack(P point);

  /** Starts from the identity. */
  Sum<P> newSum();

  /** A running sum, for one thread. Closing wipes it. */
  interface Sum<P> extends AutoCloseable {
    void add(long[] packed);

    void twice();

    /** The sum as a point that outlives this object. It ends the sum. */
    P finish();

    @Override
    void close();
  }
}
