package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.Size;
import org.hipparchus.stat.inference.KolmogorovSmirnovTest;

/** A translated signature must show neither its input, nor its first signer, nor the proxy. */
class UnlinkabilityTest {
  /**
   * The most that the chance can be that a correct provider fails a whole run with a fresh seed.
   * The test of distributions spends nine tenths of it. The rest is for the coverage checks that
   * rely on chance, which need far less.
   */
  private static final double FALSE_ALARM_RATE = 1e-4;

  /** Enough tries for each of the seven ways. */
  private static final int ONE_PASS = 7;

  private static final int SAMPLE_SIZE = 80;

  /** More than the 256 inputs that a provider takes as one group. */
  private static final int MANY_CALLS = 270;

  private static final List<Way> BULK = List.of(Way.BULK_LISTS, Way.BULK_QUEUE);

  @Provide
  Arbitrary<Route> fromLevelOne() {
    return Route.inTurn(Way.offered(), 1);
  }

  @Provide
  Arbitrary<Route> upToTwo() {
    return Route.inTurn(Way.offered(), 2);
  }

  @Provide
  Arbitrary<Route> upToThree() {
    return Route.inTurn(Way.offered(), 3);
  }

  @Provide
  Arbitrary<Route> upToFour() {
    return Route.inTurn(Way.offered(), 4);
  }

  @Provide
  Arbitrary<Route> inBulk() {
    return Route.inTurn(BULK, 2);
  }

  /** A longer run makes more tries, and also gives those of its first pass larger samples. */
  @Provide
  Arbitrary<Integer> sampleSizes() {
    int large = Settings.scaled(SAMPLE_SIZE);
    return Cases.inTurn(
        Arbitraries.of(SAMPLE_SIZE, large),
        IntStream.range(0, Settings.scaled(ONE_PASS))
            .mapToObj(turn -> Predicate.<Integer>isEqual(turn < ONE_PASS ? large : SAMPLE_SIZE))
            .toList());
  }

  /**
   * Two-sample Kolmogorov-Smirnov tests on the first and the last 32 bits of each field element.
   * Bonferroni's correction shares the false-alarm rate among the tries, and among a try's tests.
   */
  @Rule("Translated signatures have the distribution of signatures made directly.")
  @Property(tries = ONE_PASS)
  void translatedAndDirectSignaturesHaveOneDistribution(
      @ForAll("upToTwo") Route route,
      @ForAll @Size(max = 40) byte[] message,
      @ForAll("sampleSizes") int sampleSize,
      @ForAll long variant)
      throws Exception {
    route.cover(Way.offered(), 2);
    Hop hop = new Hop(route, message, variant);
    List<byte[]> translated = hop.outputs(sampleSize);
    List<byte[]> direct = hop.directSignatures(translated.size());
    int[] offsets =
        IntStream.range(0, direct.get(0).length / G1.BYTES)
            .flatMap(i -> IntStream.of(i * G1.BYTES, (i + 1) * G1.BYTES - Integer.BYTES))
            .toArray();
    var test = new KolmogorovSmirnovTest(Settings.SEED);
    for (int at : offsets) {
      assertThat(
              test.kolmogorovSmirnovTest(
                  wordsAt(at, translated), wordsAt(at, direct), /* strict= */ false))
          .as("the p-value of bytes %d to %d, translated against direct", at, at + 3)
          .isGreaterThan(0.9 * FALSE_ALARM_RATE / Settings.scaled(ONE_PASS) / offsets.length);
    }
  }

  @Rule("An output repeats no point of its input, of the re-key, or of another output.")
  @Property(tries = 8 * ONE_PASS)
  void everyPointOfAnOutputIsNew(
      @ForAll("upToFour") Route route, @ForAll @Size(max = 40) byte[] message, @ForAll long variant)
      throws Exception {
    Cases.cover(
        "way and input level",
        route.scheme(),
        List.of(route.way(), route.inputLevel()),
        Way.offered().stream()
            .flatMap(way -> Route.levels(4).stream().map(level -> List.of(way, level)))
            .toList());
    Cases.cover("a raised level", route.isRaised(), List.of(true, false));
    Cases.cover("an earlier hop", !route.path().isEmpty(), List.of(true, false));
    assertEveryPointIsNew(new Hop(route, message, variant), 2);
  }

  @Rule("Randomness is never used again, however many signatures one ReSigner has made.")
  @Tag("slow")
  @Property(tries = 3)
  void randomnessIsNotReusedAfterManyCalls(
      @ForAll("fromLevelOne") Route route,
      @ForAll @Size(max = 40) byte[] message,
      @ForAll long variant)
      throws Exception {
    route.cover(Way.offered().subList(0, 3), 1);
    assertEveryPointIsNew(new Hop(route, message, variant), MANY_CALLS);
  }

  /** Each link of an output is a random power of an input's link, of the re-key, or of g2. */
  @Rule("The random exponents of a translation are too large to be found by a search.")
  @Tag("slow")
  @Property(tries = ONE_PASS)
  void noExponentIsShort(
      @ForAll("upToThree") Route route,
      @ForAll @Size(max = 40) byte[] message,
      @ForAll long variant)
      throws Exception {
    route.cover(Way.offered(), 3);
    Hop hop = new Hop(route, message, variant);
    Points output = Points.of(route.scheme(), hop.outputs(1).get(0));
    List<G2> bases = new ArrayList<>(hop.sourcesOfNewLinks());
    bases.addAll(Points.of(route.scheme(), hop.input).links());
    int bound = Settings.scaled(1 << 16);
    for (G2 base : bases) {
      SmallPowers powers = new SmallPowers(base, bound);
      for (int k = 1; k <= output.n(); k++) {
        assertThat(powers.contains(output.t(k)))
            .withFailMessage(
                "T_%d of the output is an input's link, the re-key or g2, to a power of about %d"
                    + " or less",
                k, bound)
            .isFalse();
      }
    }
  }

  @Rule("No equation between pairings ties an output to its input, or to the input's key.")
  @Tag("slow")
  @Property(tries = 2 * ONE_PASS)
  void noPairingRelationLinksAnOutputToItsInput(
      @ForAll("upToThree") Route route,
      @ForAll @Size(max = 40) byte[] message,
      @ForAll long variant)
      throws Exception {
    route.cover(Way.offered(), 3);
    Cases.cover("way in a scheme", route.scheme(), route.way(), Way.offered());
    Hop hop = new Hop(route, message, variant);
    Scheme scheme = route.scheme();
    Linker linker = linker(scheme, message, hop, hop.outputs(1).get(0));
    linker.suspect("the input", Points.of(scheme, hop.input), Points.of(scheme, hop.decoyInput()));
    if (route.way() != Way.REFRESHED) {
      linker.suspect(
          "the input's key", KeyPoints.of(hop.from()), KeyPoints.of(hop.decoySigner().getPublic()));
    }
    assertNoLink(linker);
  }

  @Rule("No equation between pairings ties the outputs of one bulk call to each other.")
  @Tag("slow")
  @Property(tries = 4)
  void noPairingRelationLinksTheOutputsOfOneCall(
      @ForAll("inBulk") Route route, @ForAll @Size(max = 40) byte[] message, @ForAll long variant)
      throws Exception {
    Cases.cover("way", route.scheme(), route.way(), BULK);
    Hop hop = new Hop(route, message, variant);
    List<byte[]> outputs = hop.outputs(2);
    Scheme scheme = route.scheme();
    Linker linker = linker(scheme, message, hop, outputs.get(0));
    byte[] direct = hop.directSignatures(1).get(0);
    linker.suspect("the next output", Points.of(scheme, outputs.get(1)), Points.of(scheme, direct));
    assertNoLink(linker);
  }

  private static Linker linker(Scheme scheme, byte[] message, Hop hop, byte[] output)
      throws Exception {
    return new Linker(
        new Paper(scheme, message).message, KeyPoints.of(hop.to()), Points.of(scheme, output));
  }

  private static void assertNoLink(Linker linker) {
    List<String> links = linker.links();
    assertThat(links).withFailMessage(() -> links.get(0)).isEmpty();
  }

  /** Compares field elements, so no point has to be decoded. */
  private static void assertEveryPointIsNew(Hop hop, int count) throws Exception {
    Map<ByteBuffer, String> seen = new HashMap<>();
    List<byte[]> partials = hop.partials();
    for (byte[] partial : partials) {
      elements(Arrays.copyOfRange(partial, 1, partial.length))
          .forEach(element -> seen.put(element, "a partial"));
    }
    for (G2 source : hop.sourcesOfNewLinks()) {
      elements(source.encode()).forEach(element -> seen.put(element, "the re-key, quorum or g2"));
    }
    elements(hop.input).forEach(element -> seen.put(element, "the input"));
    List<byte[]> outputs = hop.outputs(count, partials);
    for (int i = 0; i < count; i++) {
      for (ByteBuffer element : elements(outputs.get(i))) {
        String earlier = seen.put(element, "output " + (i + 1));
        assertThat(earlier)
            .withFailMessage(
                "the point at byte %d of output %d is also in %s",
                element.position(), i + 1, earlier)
            .isNull();
      }
    }
  }

  private static List<ByteBuffer> elements(byte[] points) {
    return IntStream.range(0, points.length / G1.BYTES)
        .mapToObj(i -> ByteBuffer.wrap(points, i * G1.BYTES, G1.BYTES))
        .toList();
  }

  private static double[] wordsAt(int offset, List<byte[]> signatures) {
    return signatures.stream().mapToDouble(s -> ByteBuffer.wrap(s).getInt(offset)).toArray();
  }
}
