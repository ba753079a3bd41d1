package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.prsjca.kit.Subject.MESSAGE;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.hipparchus.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.ReKey;

/** A translated signature must show neither its input, nor its first signer, nor the proxy. */
class UnlinkabilityTest {
  /** The chance that a correct provider fails one scheme's statistical test, with a fresh seed. */
  private static final double FALSE_ALARM_RATE = 1e-4;

  private static final int SAMPLE_SIZE = Settings.tries(80);

  /**
   * Two-sample Kolmogorov-Smirnov tests on each point of a level-3 signature, with Bonferroni's
   * correction. Each sample translates one fixed input, so that any trace of it shows as a bias.
   */
  @ParameterizedTest
  @EnumSource
  void translatedAndDirectSignaturesHaveOneDistribution(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    Subject subject = cast.subject;
    ReKey carolToBob = subject.reKey(cast.carol, cast.bob);
    byte[] byAlice = subject.sign(cast.alice, MESSAGE, 2);
    byte[] byCarol = subject.sign(cast.carol, MESSAGE, 2);
    double[][] direct = sample(() -> subject.sign(cast.bob, MESSAGE, 3));
    double[][] fromAlice = sample(() -> subject.reSign(cast.aliceToBob, MESSAGE, byAlice));
    double[][] fromCarol = sample(() -> subject.reSign(carolToBob, MESSAGE, byCarol));

    double threshold = FALSE_ALARM_RATE / (2 * direct.length);
    var test = new KolmogorovSmirnovTest(Settings.SEED);
    for (int i = 0; i < direct.length; i++) {
      assertThat(test.kolmogorovSmirnovTest(fromAlice[i], direct[i]))
          .as("p-value of coordinate %d, translated against direct", i)
          .isGreaterThan(threshold);
      assertThat(test.kolmogorovSmirnovTest(fromAlice[i], fromCarol[i]))
          .as("p-value of coordinate %d, one signer against another", i)
          .isGreaterThan(threshold);
    }
  }

  /**
   * The linker sees two inputs with their keys, and the translation of one. It counts the relations
   * e(a, b) = e(c, d) that tie each input to the output; a repeated point gives one too. Equal
   * counts leave it nothing but a guess.
   */
  @ParameterizedTest
  @EnumSource
  void noPairingRelationLinksAnOutputToItsInput(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    G1 message = new Paper(scheme, MESSAGE).message;
    KeyPoints bob = KeyPoints.of(cast.bob.getPublic());
    for (int trial = 0; trial < Settings.tries(3); trial++) {
      int level = 1 + trial % 3;
      Points real = cast.signed(cast.alice, MESSAGE, level);
      Points decoy = cast.signed(cast.carol, MESSAGE, level);
      Points output =
          Points.of(scheme, cast.subject.reSign(cast.aliceToBob, MESSAGE, real.encode()));
      var linker =
          new Linker(
              List.of(G1.GENERATOR, message, bob.x1()), List.of(G2.GENERATOR, bob.x2()), output);
      assertThat(linker.relationsWith(real, KeyPoints.of(cast.alice.getPublic())))
          .as("relations with the true input at level %d, and with another", level)
          .isEqualTo(linker.relationsWith(decoy, KeyPoints.of(cast.carol.getPublic())));
    }
  }

  /** Entry [i][j] is the low 32 bits of field element i in signature j. */
  private static double[][] sample(Callable<byte[]> source) throws Exception {
    List<ByteBuffer> signatures = new ArrayList<>();
    while (signatures.size() < SAMPLE_SIZE) {
      signatures.add(ByteBuffer.wrap(source.call()));
    }
    return IntStream.rangeClosed(1, signatures.get(0).capacity() / G1.BYTES)
        .mapToObj(
            i ->
                signatures.stream()
                    .mapToDouble(s -> s.getInt(i * G1.BYTES - Integer.BYTES))
                    .toArray())
        .toArray(double[][]::new);
  }
}
