package org.prsjca.curve.blst;

import org.prsjca.curve.G2;
import org.prsjca.curve.Scalar;
import org.prsjca.curve.table.Comb;
import org.prsjca.curve.table.Tables;
import supranational.blst.P2;

final class BlstG2 implements G2 {
  private static final Comb<G2> COMB =
      new Comb<>(new PackedStructs<>(new Arithmetic.InG2(), BYTES));

  private final P2 point;
  private final Tables<G2> tables;

  BlstG2(P2 point) {
    this(point, Tables.none());
  }

  private BlstG2(P2 point, Tables<G2> tables) {
    this.point = point;
    this.tables = tables;
  }

  /** The shared point: copy it before any call that changes its receiver. */
  static P2 unwrap(G2 point) {
    return ((BlstG2) point).point;
  }

  @Override
  public G2 times(G2 other) {
    return new BlstG2(point.dup().add(unwrap(other)));
  }

  @Override
  public G2 pow(Scalar secret) {
    G2 power = tables.pow(new BlstG2(point), secret);
    if (power != null) {
      return power;
    }
    try (NativeScalar exponent = new NativeScalar(secret.bytes())) {
      return new BlstG2(point.dup().sign_with(exponent.value()));
    }
  }

  @Override
  public G2 inverse() {
    return new BlstG2(point.dup().neg());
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
  public G2 fixed() {
    return new BlstG2(point, Tables.of(COMB));
  }

  @Override
  public G2 copy() {
    return new BlstG2(point.dup(), tables.borrowed());
  }

  @Override
  public void wipe() {
    tables.wipe();
    Structs.wipe(Structs.of(point));
  }
}
