package org.prsjca.kit;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.prsjca.kit.Subject.MESSAGE;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.hipparchus.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.ReKey;

/** A translated signature must show neither its input, nor its first signer, nor the proxy. */
class UnlinkabilityTest {
  /**
   * The chance that a correct provider fails one statistical test of one scheme, with a fresh seed.
   */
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
    assertOneDistribution(
        cast,
        repeat(() -> subject.reSign(cast.aliceToBob, MESSAGE, byAlice)),
        repeat(() -> subject.reSign(carolToBob, MESSAGE, byCarol)));
  }

  /** The same, where each sample comes from one call with many copies of its input. */
  @ParameterizedTest
  @EnumSource
  void bulkAndDirectSignaturesHaveOneDistribution(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    Subject subject = cast.subject;
    var byAlice = nCopies(SAMPLE_SIZE, subject.sign(cast.alice, MESSAGE, 2));
    var byCarol = nCopies(SAMPLE_SIZE, subject.sign(cast.carol, MESSAGE, 2));
    assertOneDistribution(
        cast,
        Way.LISTS.translate(subject, cast.aliceToBob, byAlice),
        Way.QUEUE.translate(subject, subject.reKey(cast.carol, cast.bob), byCarol));
  }

  /**
   * The linker sees two inputs with their keys, and the translation of one. It counts the relations
   * e(a, b) = e(c, d) that tie each input to the output; a repeated point gives one too. Equal
   * counts leave it nothing but a guess.
   */
  @Tag("slow")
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

  /**
   * The linker sees two outputs of one call, and the input of the first. Whatever randomness the
   * outputs share gives a relation that a signature made directly does not have with the first.
   */
  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void noPairingRelationLinksTheOutputsOfOneCall(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    KeyPoints bob = KeyPoints.of(cast.bob.getPublic());
    KeyPoints alice = KeyPoints.of(cast.alice.getPublic());
    List<G1> inG1 = List.of(G1.GENERATOR, new Paper(scheme, MESSAGE).message, bob.x1());
    for (int trial = 0; trial < Settings.tries(2); trial++) {
      int level = 2 - trial % 3 % 2;
      Way way = trial % 2 == 0 ? Way.LISTS : Way.QUEUE;
      Points input = cast.signed(cast.alice, MESSAGE, level);
      List<byte[]> outputs =
          way.translate(cast.subject, cast.aliceToBob, nCopies(2, input.encode()));
      var linker =
          new Linker(inG1, List.of(G2.GENERATOR, bob.x2()), Points.of(scheme, outputs.get(0)));
      assertThat(linker.relationsWith(Points.of(scheme, outputs.get(1)), bob))
          .as("relations with the other output from level %d, and with a direct signature", level)
          .isEqualTo(linker.relationsWith(cast.signed(cast.bob, MESSAGE, level + 1), bob));
      assertThat(linker.relationsWith(input, alice))
          .as("relations with the true input at level %d, and with another", level)
          .isEqualTo(
              linker.relationsWith(
                  cast.signed(cast.carol, MESSAGE, level), KeyPoints.of(cast.carol.getPublic())));
    }
  }

  private static void assertOneDistribution(Cast cast, List<byte[]> alices, List<byte[]> carols)
      throws Exception {
    double[][] direct = coordinates(repeat(() -> cast.subject.sign(cast.bob, MESSAGE, 3)));
    double[][] fromAlice = coordinates(alices);
    double[][] fromCarol = coordinates(carols);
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

  private static List<byte[]> repeat(Callable<byte[]> source) throws Exception {
    List<byte[]> signatures = new ArrayList<>();
    while (signatures.size() < SAMPLE_SIZE) {
      signatures.add(source.call());
    }
    return signatures;
  }

  /** Entry [i][j] is the low 32 bits of field element i in signature j. */
  private static double[][] coordinates(List<byte[]> sample) {
    List<ByteBuffer> signatures = sample.stream().map(ByteBuffer::wrap).toList();
    return IntStream.rangeClosed(1, signatures.get(0).capacity() / G1.BYTES)
        .mapToObj(
            i ->
                signatures.stream()
                    .mapToDouble(s -> s.getInt(i * G1.BYTES - Integer.BYTES))
                    .toArray())
        .toArray(double[][]::new);
  }
}
