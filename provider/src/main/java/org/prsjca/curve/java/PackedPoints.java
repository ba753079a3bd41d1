package org.prsjca.curve.java;

import org.prsjca.curve.Point;
import org.prsjca.curve.table.PackedGroup;

/** Points packed as the limbs of x, y and z, which have magnitude 2. Constant-time. */
final class PackedPoints<E, P extends Point<P>> implements PackedGroup<P> {
  private final JavaPoint<E, P> group;
  private final int coordinateWords;

  /** Any point stands for its group. */
  PackedPoints(JavaPoint<E, P> group, int coordinateWords) {
    this.group = group;
    this.coordinateWords = coordinateWords;
  }

  @Override
  public int words() {
    return 3 * coordinateWords;
  }

  @Override
  public long[] pack(P point) {
    try (Scratch scratch = new Scratch()) {
      Field<E> field = group.curve(scratch).field;
      Projective<E> p = group.coordinatesOf(point);
      long[] packed = new long[words()];
      field.pack(packed, 0, p.x());
      field.pack(packed, coordinateWords, p.y());
      field.pack(packed, 2 * coordinateWords, p.z());
      return packed;
    }
  }

  @Override
  public Sum<P> newSum() {
    return new Sum<>() {
      private final Scratch scratch = new Scratch();
      private final Curve<E> curve = group.curve(scratch);
      private final Projective<E> sum = curve.identity();
      private final Projective<E> addend = curve.identity();

      @Override
      public void add(long[] packed) {
        curve.field.unpack(addend.x(), packed, 0);
        curve.field.unpack(addend.y(), packed, coordinateWords);
        curve.field.unpack(addend.z(), packed, 2 * coordinateWords);
        curve.add(sum, sum, addend);
      }

      @Override
      public void twice() {
        curve.twice(sum, sum);
      }

      @Override
      public P finish() {
        return group.wrap(curve.keep(sum));
      }

      @Override
      public void close() {
        scratch.close();
      }
    };
  }
}
