package org.prsjca.curve.bc;

import java.math.BigInteger;
import org.bouncycastle.crypto.bls.BLS12_381G1;
import org.bouncycastle.util.BigIntegers;
import org.prsjca.curve.Scalar;
import org.prsjca.curve.ScalarField;

/** Bouncy Castle takes exponents as BigInteger, so this engine cannot wipe them. */
final class JavaScalars implements ScalarField {

  static BigInteger value(Scalar scalar) {
    return new BigInteger(1, scalar.bytes());
  }

  @Override
  public Scalar reduce(byte[] bigEndian) {
    return scalar(new BigInteger(1, bigEndian));
  }

  @Override
  public Scalar multiply(Scalar a, Scalar b) {
    return scalar(value(a).multiply(value(b)));
  }

  @Override
  public Scalar invert(Scalar a) {
    return scalar(BigIntegers.modOddInverse(BLS12_381G1.ORDER, value(a)));
  }

  private static Scalar scalar(BigInteger value) {
    return new Scalar(BigIntegers.asUnsignedByteArray(Scalar.BYTES, value.mod(BLS12_381G1.ORDER)));
  }
}
