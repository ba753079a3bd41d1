package org.prsjca.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A million mixed operations, with the live heap and the size of the process at every tenth. */
public final class Soak {
  private static final int STAGES = 10;
  private static final int ROUNDS_PER_STAGE = 2_000;
  private static final int SIGNATURES_PER_ROUND = 23;

  /** Those signatures, their places in a batch, and the four steps at the end of a round. */
  private static final int OPERATIONS_PER_ROUND = 2 * SIGNATURES_PER_ROUND + 4;

  private Soak() {}

  public static void main(String[] arguments) throws Exception {
    List<Workload> schemes = List.of(new Workload("PRS-BLS"), new Workload("PRS-Waters"));
    System.out.println("| operations | live heap, KiB | resident, KiB |");
    for (int stage = 1; stage <= STAGES; stage++) {
      IntStream.range(0, ROUNDS_PER_STAGE)
          .parallel()
          .forEach(i -> round(schemes.get(i % 10 == 0 ? 1 : 0)));
      System.gc();
      System.out.printf(
          "| %d | %d | %s |%n",
          stage * ROUNDS_PER_STAGE * OPERATIONS_PER_ROUND,
          ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1024,
          residentKib());
    }
  }

  private static void round(Workload work) {
    try {
      List<byte[]> signatures = new ArrayList<>();
      for (int i = 0; i < SIGNATURES_PER_ROUND; i++) {
        signatures.add(work.sign(Workload.message(i), 1));
      }
      Workload.expect(work.verifyAll(signatures) == SIGNATURES_PER_ROUND);

      byte[] message = Workload.message(0);
      Workload.expect(
          work.verify(work.bob.getPublic(), message, work.reSign(message, signatures.get(0)), 2));
      // A new key each time, for the provider's cache of checked keys; and an undecodable point.
      byte[] encoded =
          KeyPairGenerator.getInstance(work.scheme).generateKeyPair().getPublic().getEncoded();
      PublicKey stranger =
          KeyFactory.getInstance(work.scheme).generatePublic(new X509EncodedKeySpec(encoded));
      Workload.expect(!work.verify(stranger, message, new byte[signatures.get(0).length], 1));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String residentKib() throws IOException {
    Path status = Path.of("/proc/self/status");
    List<String> lines = Files.exists(status) ? Files.readAllLines(status) : List.of();
    return lines.stream()
        .filter(line -> line.startsWith("VmRSS"))
        .map(line -> line.replaceAll("\\D", ""))
        .findFirst()
        .orElse("unknown");
  }
}
