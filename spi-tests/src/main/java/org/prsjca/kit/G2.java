package org.prsjca.kit;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.bouncycastle.crypto.bls.BLS12_381G1;
import org.bouncycastle.crypto.bls.BLS12_381G2;
import org.bouncycastle.crypto.bls.BLS12_381G2Point;
import org.bouncycastle.crypto.bls.BLS12_381Serialization;

/** A point of the second curve, for the kit's own arithmetic. Decoding checks no subgroup. */
record G2(BLS12_381G2Point point) {
  static final int BYTES = 96;
  static final G2 GENERATOR = new G2(BLS12_381G2.getGenerator());
  static final G2 IDENTITY = GENERATOR.times(GENERATOR.inverse());

  /** Of an order that divides the cofactor. */
  static final G2 TORSION = torsion();

  static G2 read(ByteBuffer in) {
    byte[] encoding = new byte[BYTES];
    in.get(encoding);
    return new G2(BLS12_381Serialization.decompressG2(encoding));
  }

  G2 times(G2 other) {
    return new G2(point.add(other.point));
  }

  G2 pow(BigInteger exponent) {
    return new G2(point.constantTimeMultiply(exponent.mod(Paper.Q)));
  }

  G2 inverse() {
    return new G2(point.negate());
  }

  byte[] encode() {
    return BLS12_381Serialization.compressG2(point);
  }

  private static G2 torsion() {
    G2 outside = read(ByteBuffer.allocate(BYTES).put(0, (byte) 0x80).put(BYTES - 1, (byte) 2));
    return new G2(outside.point.multiply(BLS12_381G1.ORDER));
  }
}
