package org.prsjca.curve.blst;

import org.prsjca.curve.table.PackedGroup;

/**
 * Points packed as blst's affine structs. Their words are only copied, never interpreted. blst adds
 * such a point in constant time, also if it is the identity or equal to the sum.
 */
final class PackedStructs<P, J, A> implements PackedGroup<P> {
  private final Arithmetic<P, J, A> group;
  private final int words;

  /** The encoding of a point has x alone, and its struct has x and y. */
  PackedStructs(Arithmetic<P, J, A> group, int encodedBytes) {
    this.group = group;
    this.words = 2 * encodedBytes / Long.BYTES;
  }

  @Override
  public int words() {
    return words;
  }

  @Override
  public long[] pack(P point) {
    long[] struct = group.affineStruct(group.affine(group.view(point)));
    if (struct.length != words) {
      throw new IllegalStateException("blst's struct has " + struct.length + " words");
    }
    return struct;
  }

  @Override
  public Sum<P> newSum() {
    return new Sum<>() {
      private final J sum = group.identity();
      private final A addend = group.affineIdentity();

      @Override
      public void add(long[] packed) {
        System.arraycopy(packed, 0, group.affineStruct(addend), 0, words);
        group.addAffine(sum, addend);
      }

      @Override
      public void twice() {
        group.twice(sum);
      }

      /**
       * Gives Z = 1, as {@code sign_with} does, since another Z could tell of the scalar. blst
       * skips that inversion if Z is one already, as it is after a single non-zero entry. So a
       * point whose Z is not one is first added and taken off, which leaves Z = 1 only by chance.
       */
      @Override
      public P finish() {
        J detour = group.twice(group.generator());
        group.add(sum, detour);
        group.add(sum, group.negate(detour));
        A result = group.affine(sum);
        try {
          return group.wrap(result);
        } finally {
          Structs.wipe(group.affineStruct(result));
        }
      }

      @Override
      public void close() {
        Structs.wipe(group.struct(sum));
        Structs.wipe(group.affineStruct(addend));
      }
    };
  }
}
