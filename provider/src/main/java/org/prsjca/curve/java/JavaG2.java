package org.prsjca.curve.java;

import org.jspecify.annotations.Nullable;
import org.prsjca.curve.G2;
import org.prsjca.curve.table.Comb;
import org.prsjca.curve.table.TableBudget;
import org.prsjca.curve.table.TableSlot;
import org.prsjca.curve.table.Tables;

final class JavaG2 extends JavaPoint<Fp2.Element, G2> implements G2 {
  private static final Comb<G2> COMB =
      new Comb<>(new PackedPoints<>(new JavaG2(G2Curve.GENERATOR), Fp2.WORDS));

  /** The {@link Lines} of a fixed point. Its copies do without. */
  private final @Nullable TableSlot storedLines;

  JavaG2(Projective<Fp2.Element> coordinates) {
    this(coordinates, Tables.none(), null);
  }

  private JavaG2(
      Projective<Fp2.Element> coordinates, Tables<G2> tables, @Nullable TableSlot storedLines) {
    super(coordinates, tables);
    this.storedLines = storedLines;
  }

  static Projective<Fp2.Element> unwrap(G2 point) {
    return ((JavaG2) point).coordinates;
  }

  @Override
  public JavaG2 fixed() {
    var slot = new TableSlot(TableBudget.SHARED, Lines.COUNT, Lines.WORDS);
    return new JavaG2(coordinates, Tables.of(COMB), slot);
  }

  /** The lines for one pairing with this point, which must not be the identity. */
  Lines lines(G2Curve curve, Scratch scratch) {
    if (storedLines == null || G2Curve.isTheGenerator(coordinates)) {
      return Lines.of(coordinates, curve);
    }
    if (storedLines.countUse()) {
      storedLines.fill(
          table -> {
            Lines.record(table, coordinates);
            return true;
          });
    }
    // A copy, since the table may be evicted before the pairing is done.
    long[][] table = storedLines.isFilled() ? storedLines.read(scratch::copyOf) : null;
    return table == null ? Lines.of(coordinates, curve) : Lines.stored(table, curve);
  }

  @Override
  public void wipe() {
    if (storedLines != null) {
      storedLines.close();
    }
    super.wipe();
  }

  @Override
  Curve<Fp2.Element> curve(Scratch scratch) {
    return new G2Curve(new Fp2(scratch));
  }

  @Override
  G2 wrap(Projective<Fp2.Element> kept, Tables<G2> itsTables) {
    return new JavaG2(kept, itsTables, null);
  }

  @Override
  Projective<Fp2.Element> coordinatesOf(G2 other) {
    return unwrap(other);
  }
}
