package org.prsjca.curve.blst;

import java.math.BigInteger;
import org.prsjca.curve.G1;
import org.prsjca.curve.Power;
import org.prsjca.curve.Scalar;
import org.prsjca.curve.table.Comb;
import org.prsjca.curve.table.Tables;
import supranational.blst.P1;

final class BlstG1 implements G1 {
  private static final Comb<G1> COMB =
      new Comb<>(new PackedStructs<>(new Arithmetic.InG1(), BYTES));

  private final P1 point;
  private final Tables<G1> tables;

  BlstG1(P1 point) {
    this(point, Tables.none());
  }

  private BlstG1(P1 point, Tables<G1> tables) {
    this.point = point;
    this.tables = tables;
  }

  /** The shared point: copy it before any call that changes its receiver. */
  static P1 unwrap(G1 point) {
    return ((BlstG1) point).point;
  }

  @Override
  public G1 times(G1 other) {
    return new BlstG1(point.dup().add(unwrap(other)));
  }

  @Override
  public G1 pow(Scalar secret) {
    G1 power = tables.pow(new BlstG1(point), secret);
    if (power != null) {
      return power;
    }
    try (NativeScalar exponent = new NativeScalar(secret.bytes())) {
      return new BlstG1(point.dup().sign_with(exponent.value()));
    }
  }

  @Override
  public Power<G1> raisedTo(BigInteger weight) {
    return tables.raisedTo(new BlstG1(point), weight);
  }

  @Override
  public G1 inverse() {
    return new BlstG1(point.dup().neg());
  }

  @Override
  public boolean isIdentity() {
    return point.is_inf();
  }

  @Override
  public boolean isInSubgroup() {
    return point.in_group();
  }

  @Override
  public byte[] encode() {
    return point.compress();
  }

  @Override
  public G1 fixed() {
    return new BlstG1(point, Tables.of(COMB));
  }

  @Override
  public G1 copy() {
    return new BlstG1(point.dup(), tables.borrowed());
  }

  @Override
  public void wipe() {
    tables.wipe();
    Structs.wipe(Structs.of(point));
  }
}
