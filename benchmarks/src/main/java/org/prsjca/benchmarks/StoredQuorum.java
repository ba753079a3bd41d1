package org.prsjca.benchmarks;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.spec.X509EncodedKeySpec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.prsjca.Quorum;
import org.prsjca.ReSigner;

/** Reading and checking a quorum of 3 of 5, through the JCA. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls setUp
public class StoredQuorum {
  @Param({"PRS-BLS", "PRS-Waters"})
  public String scheme;

  private X509EncodedKeySpec stored;

  @Setup
  public void setUp() throws GeneralSecurityException {
    Workload work = new Workload(scheme);
    Quorum quorum = ReSigner.getInstance(scheme).split(work.aliceToBob, 3, 5).get(0).quorum();
    stored = new X509EncodedKeySpec(quorum.getEncoded());
  }

  @Benchmark
  public PublicKey read(Yardstick unit) throws GeneralSecurityException {
    return KeyFactory.getInstance(scheme).generatePublic(stored);
  }
}
