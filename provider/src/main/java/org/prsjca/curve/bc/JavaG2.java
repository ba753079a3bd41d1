package org.prsjca.curve.bc;

import org.bouncycastle.crypto.bls.BLS12_381G2Point;
import org.bouncycastle.crypto.bls.BLS12_381Serialization;
import org.bouncycastle.crypto.bls.BLS12_381SubgroupCheck;
import org.prsjca.curve.G2;
import org.prsjca.curve.Scalar;

final class JavaG2 implements G2 {
  private final BLS12_381G2Point point;

  JavaG2(BLS12_381G2Point point) {
    this.point = point;
  }

  static BLS12_381G2Point unwrap(G2 point) {
    return ((JavaG2) point).point;
  }

  @Override
  public G2 times(G2 other) {
    return new JavaG2(point.add(unwrap(other)));
  }

  @Override
  public G2 pow(Scalar secret) {
    return new JavaG2(point.constantTimeMultiply(JavaScalars.value(secret)));
  }

  @Override
  public boolean isIdentity() {
    return point.isInfinity();
  }

  @Override
  public boolean isInSubgroup() {
    return BLS12_381SubgroupCheck.isInG2Subgroup(point);
  }

  @Override
  public byte[] encode() {
    return BLS12_381Serialization.compressG2(point);
  }
}
