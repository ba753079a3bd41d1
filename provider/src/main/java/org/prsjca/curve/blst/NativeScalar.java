package org.prsjca.curve.blst;

import org.prsjca.curve.Scalar;

/** The binding's copy of a secret number, reduced modulo q and overwritten on close. */
final class NativeScalar implements AutoCloseable {
  private final supranational.blst.Scalar value = new supranational.blst.Scalar();

  NativeScalar(byte[] bigEndian) {
    value.from_bendian(bigEndian);
  }

  supranational.blst.Scalar value() {
    return value;
  }

  @Override
  public void close() {
    value.from_bendian(new byte[Scalar.BYTES]);
  }
}
