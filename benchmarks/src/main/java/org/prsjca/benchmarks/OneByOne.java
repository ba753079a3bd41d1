package org.prsjca.benchmarks;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.prsjca.spec.RawPublicKeySpec;
import supranational.blst.P1;
import supranational.blst.P1_Affine;
import supranational.blst.P2_Affine;
import supranational.blst.PT;

/** The paper's Verify on blst: every pairing by itself, with its own final exponentiation. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls setUp
public class OneByOne {

  private static final int G1_BYTES = 48;
  private static final int G2_BYTES = 96;

  @Param({"1", "3", "16"})
  public int level;

  private final byte[] message = Workload.message(0);
  private final P1_Affine g1 = P1_Affine.generator();
  private final P2_Affine g2 = P2_Affine.generator();
  private P1_Affine x1;
  private P2_Affine x2;
  private byte[] signature;

  @Setup
  public void setUp() throws GeneralSecurityException {
    Workload work = new Workload("PRS-BLS");
    signature = work.sign(message, level);
    ByteBuffer key =
        ByteBuffer.wrap(
            KeyFactory.getInstance("PRS-BLS")
                .getKeySpec(work.alice.getPublic(), RawPublicKeySpec.class)
                .getEncoded());
    x2 = readG2(key);
    x1 = readG1(key);
  }

  @Benchmark
  public void verify(Yardstick unit) {
    int n = level - 1;
    ByteBuffer in = ByteBuffer.wrap(signature);
    P1_Affine s0 = readG1(in);
    P2_Affine top = n == 0 ? x2 : readG2(in);
    P1_Affine[] a = new P1_Affine[level];
    a[0] = x1;
    for (int k = n - 1; k >= 1; k--) {
      a[k] = readG1(in);
    }
    Workload.expect(
        e(s0, g2).is_equal(e(new P1().hash_to(message, Yardstick.TAG).to_affine(), top)));
    for (int k = 1; k <= n; k++) {
      PT left = k < n ? e(a[k], g2) : e(g1, top);
      Workload.expect(left.is_equal(e(a[k - 1], readG2(in))));
    }
  }

  private static PT e(P1_Affine p, P2_Affine q) {
    return new PT(q, p).final_exp();
  }

  private static P1_Affine readG1(ByteBuffer in) {
    P1_Affine point = new P1_Affine(next(in, G1_BYTES));
    Workload.expect(point.in_group() && !point.is_inf());
    return point;
  }

  private static P2_Affine readG2(ByteBuffer in) {
    P2_Affine point = new P2_Affine(next(in, G2_BYTES));
    Workload.expect(point.in_group() && !point.is_inf());
    return point;
  }

  private static byte[] next(ByteBuffer in, int length) {
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }
}
