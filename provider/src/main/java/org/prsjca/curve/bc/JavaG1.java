package org.prsjca.curve.bc;

import org.bouncycastle.crypto.bls.BLS12_381G1;
import org.bouncycastle.crypto.bls.BLS12_381Serialization;
import org.bouncycastle.crypto.bls.BLS12_381SubgroupCheck;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.math.ec.ECPoint;
import org.prsjca.curve.G1;
import org.prsjca.curve.Scalar;

final class JavaG1 implements G1 {
  /** The default coordinates carry a · Z^4 along, which is wasted where a is zero. */
  static final ECCurve CURVE =
      BLS12_381G1.createCurve().configure().setCoordinateSystem(ECCurve.COORD_JACOBIAN).create();

  private final ECPoint point;

  JavaG1(ECPoint point) {
    this.point = point;
  }

  static ECPoint unwrap(G1 point) {
    return ((JavaG1) point).point;
  }

  @Override
  public G1 times(G1 other) {
    return new JavaG1(point.add(unwrap(other)));
  }

  @Override
  public G1 pow(Scalar secret) {
    return new JavaG1(BLS12_381G1.constantTimeMultiply(point, JavaScalars.value(secret)));
  }

  @Override
  public G1 inverse() {
    return new JavaG1(point.negate());
  }

  @Override
  public boolean isIdentity() {
    return point.isInfinity();
  }

  @Override
  public boolean isInSubgroup() {
    return BLS12_381SubgroupCheck.isInG1Subgroup(point);
  }

  @Override
  public byte[] encode() {
    return BLS12_381Serialization.compressG1(point);
  }
}
