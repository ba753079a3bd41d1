package org.prsjca.kit;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.bouncycastle.crypto.bls.BLS12_381G1;
import org.bouncycastle.crypto.bls.BLS12_381G2Point;
import org.bouncycastle.crypto.bls.BLS12_381Pairing;
import org.bouncycastle.crypto.bls.BLS12_381Serialization;
import org.bouncycastle.crypto.bls.Fp12Element;
import org.bouncycastle.crypto.hash2curve.HashToCurveProfile;
import org.bouncycastle.crypto.hash2curve.HashToEllipticCurve;
import org.bouncycastle.math.ec.ECAlgorithms;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.math.ec.ECPoint;

/** A point of the first curve, for the kit's own arithmetic. Decoding checks no subgroup. */
record G1(ECPoint point) {
  private static final ECCurve CURVE = BLS12_381G1.createCurve();

  static final int BYTES = 48;
  static final G1 GENERATOR = new G1(BLS12_381G1.getGenerator(CURVE));
  static final G1 IDENTITY = new G1(CURVE.getInfinity());

  /** Of an order that divides the cofactor. A pairing cannot see it. */
  static final G1 TORSION = torsion();

  static G1 read(ByteBuffer in) {
    byte[] encoding = new byte[BYTES];
    in.get(encoding);
    return new G1(BLS12_381Serialization.decompressG1(encoding, CURVE));
  }

  static G1 hash(String tag, byte[] message) {
    ECPoint point =
        HashToEllipticCurve.getInstance(HashToCurveProfile.BLS12_381_G1_XMD_SHA_256_SSWU_RO, tag)
            .hashToCurve(message);
    return new G1(CURVE.importPoint(point));
  }

  G1 times(G1 other) {
    return new G1(point.add(other.point));
  }

  G1 pow(BigInteger exponent) {
    return new G1(point.multiply(exponent.mod(Paper.Q)));
  }

  G1 inverse() {
    return new G1(point.negate());
  }

  Fp12Element pair(G2 other) {
    return BLS12_381Pairing.multiPair(
        new ECPoint[] {point}, new BLS12_381G2Point[] {other.point()});
  }

  byte[] encode() {
    return BLS12_381Serialization.compressG1(point);
  }

  private static G1 torsion() {
    G1 outside = read(ByteBuffer.allocate(BYTES).put(0, (byte) 0x80).put(BYTES - 1, (byte) 4));
    return new G1(ECAlgorithms.referenceMultiply(outside.point, BLS12_381G1.ORDER));
  }
}
