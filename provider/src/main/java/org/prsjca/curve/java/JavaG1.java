package org.prsjca.curve.java;

import java.math.BigInteger;
import org.prsjca.curve.G1;
import org.prsjca.curve.Power;
import org.prsjca.curve.table.Comb;
import org.prsjca.curve.table.Tables;

final class JavaG1 extends JavaPoint<Limbs, G1> implements G1 {
  private static final Comb<G1> COMB =
      new Comb<>(new PackedPoints<>(new JavaG1(G1Curve.GENERATOR), Limbs.COUNT));

  JavaG1(Projective<Limbs> coordinates) {
    this(coordinates, Tables.none());
  }

  private JavaG1(Projective<Limbs> coordinates, Tables<G1> tables) {
    super(coordinates, tables);
  }

  static Projective<Limbs> unwrap(G1 point) {
    return ((JavaG1) point).coordinates;
  }

  @Override
  public JavaG1 fixed() {
    return new JavaG1(coordinates, Tables.of(COMB));
  }

  @Override
  public Power<G1> raisedTo(BigInteger weight) {
    return tables.raisedTo(wrap(coordinates), weight);
  }

  @Override
  Curve<Limbs> curve(Scratch scratch) {
    return new G1Curve(new Fp(scratch));
  }

  @Override
  G1 wrap(Projective<Limbs> kept, Tables<G1> itsTables) {
    return new JavaG1(kept, itsTables);
  }

  @Override
  Projective<Limbs> coordinatesOf(G1 other) {
    return unwrap(other);
  }
}
