package org.prsjca.benchmarks;

import java.math.BigInteger;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;
import supranational.blst.BLST_ERROR;
import supranational.blst.P1;
import supranational.blst.P1_Affine;
import supranational.blst.P2;
import supranational.blst.P2_Affine;

/**
 * Measures U, one plain BLS verification by blst, in turns with the benchmark that takes this
 * state. A shared machine's speed drifts by tens of percent within seconds, and this way both drift
 * alike.
 */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Yardstick {
  static final String TAG = "BLS_SIG_BLS12381G1_XMD:SHA-256_SSWU_RO_NUL_";

  private static final long LONGEST_TURN_NANOS = 50_000_000;
  private static final byte[] MESSAGE = Workload.message(0);
  private static final BigInteger X = BigInteger.valueOf(3).pow(160);
  private static final P2_Affine KEY = P2.generator().mult(X).to_affine();
  private static final byte[] SIGNATURE = new P1().hash_to(MESSAGE, TAG).mult(X).compress();

  public long units;
  public long unitNanos;

  private boolean warmingUp;
  private long lastTurnEnd = System.nanoTime();

  static void unit() {
    Workload.expect(
        new P1_Affine(SIGNATURE).core_verify(KEY, true, MESSAGE, TAG) == BLST_ERROR.BLST_SUCCESS);
  }

  @Setup(Level.Iteration)
  public void reset(IterationParams iteration) {
    warmingUp = iteration.getType() == IterationType.WARMUP;
    units = 0;
    unitNanos = 0;
  }

  /** About as long as the benchmark's last turn. JMH leaves this out of the benchmark's time. */
  @Setup(Level.Invocation)
  public void takeTurn() {
    if (warmingUp && units > 0) {
      return;
    }
    long start = System.nanoTime();
    long length = Math.min(start - lastTurnEnd, LONGEST_TURN_NANOS);
    do {
      unit();
      units++;
      lastTurnEnd = System.nanoTime();
    } while (lastTurnEnd - start < length);
    unitNanos += lastTurnEnd - start;
  }
}
