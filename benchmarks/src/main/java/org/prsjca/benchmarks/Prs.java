package org.prsjca.benchmarks;

import static java.util.Objects.requireNonNull;

import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The provider's operations, through the JCA. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls setUp
public class Prs {
  static final int BATCH = 256;
  static final int LONG_MESSAGE_BYTES = 64 << 20;

  @Param({"PRS-BLS", "PRS-Waters"})
  public String scheme;

  @Param({"1", "3", "16"})
  public int level;

  private static final Map<String, Workload> SHARED = new HashMap<>();

  private final byte[] message = Workload.message(0);
  private Workload work;
  private byte[] signature;

  /** Threads share their keys, as a server's do. */
  @Setup
  public void setUp() throws GeneralSecurityException {
    synchronized (SHARED) {
      work = SHARED.containsKey(scheme) ? requireNonNull(SHARED.get(scheme)) : new Workload(scheme);
      SHARED.put(scheme, work);
    }
    signature = work.sign(message, level);
  }

  @Benchmark
  public byte[] sign() throws GeneralSecurityException {
    return work.sign(message, level);
  }

  @Benchmark
  public void verify() throws GeneralSecurityException {
    Workload.expect(work.verify(work.alice.getPublic(), message, signature, level));
  }

  /** From this level to the next. */
  @Benchmark
  public byte[] reSign() throws GeneralSecurityException {
    return work.reSign(message, signature);
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public void batch(Signatures signatures) throws GeneralSecurityException {
    Workload.expect(work.verifyAll(signatures.valid) == BATCH);
  }

  /** The worst case: each is well-formed, and made for another message. */
  @Benchmark
  @OperationsPerInvocation(BATCH)
  public void badBatch(Signatures signatures) throws GeneralSecurityException {
    Workload.expect(work.verifyAll(signatures.misplaced) == 0);
  }

  @Benchmark
  public byte[] signLong(LongMessage input) throws GeneralSecurityException {
    return work.sign(input.bytes, level);
  }

  @State(Scope.Thread)
  public static class Signatures {
    final List<byte[]> valid = new ArrayList<>();
    final List<byte[]> misplaced = new ArrayList<>();

    @Setup
    public void setUp(Prs prs) throws GeneralSecurityException {
      for (int i = 0; i < BATCH; i++) {
        valid.add(prs.work.sign(Workload.message(i), prs.level));
      }
      misplaced.addAll(valid);
      Collections.rotate(misplaced, 1);
    }
  }

  @State(Scope.Thread)
  public static class LongMessage {
    final byte[] bytes = new byte[LONG_MESSAGE_BYTES];
  }
}
