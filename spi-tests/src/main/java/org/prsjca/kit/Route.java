package org.prsjca.kit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;

/**
 * How a signature comes to Alice's key, and how it goes on from there.
 *
 * @param path the keys that it passed before Alice's, beginning with its signer's
 * @param inputLevel its level under Alice's key
 */
record Route(Scheme scheme, Way way, List<Party> path, int inputLevel, int outputLevel) {
  enum Party {
    CAROL,
    BOB,
    ALICE
  }

  /**
   * Routes of these ways, with inputs up to this level. The first pass has each way once, while the
   * schemes and levels take turns. After the second, each way has met each scheme. Later passes
   * shift the levels, until each way has met each level in each scheme.
   */
  static Arbitrary<Route> inTurn(List<Way> ways, int maxInputLevel) {
    List<Scheme> schemes = Settings.schemes();
    List<Predicate<Route>> kinds = new ArrayList<>();
    for (int round = 0; round < maxInputLevel; round++) {
      for (int pass = 0; pass < schemes.size(); pass++) {
        for (int i = 0; i < ways.size(); i++) {
          Way way = ways.get(i);
          Scheme scheme = schemes.get((i + pass) % schemes.size());
          int level = 1 + Math.floorMod(Settings.SEED + round + pass + i / 2, maxInputLevel);
          kinds.add(r -> r.scheme == scheme && r.way == way && r.inputLevel == level);
        }
      }
    }
    return Cases.inTurn(any(ways, maxInputLevel), kinds);
  }

  /** Whether the output's level is higher than it has to be. */
  boolean isRaised() {
    return outputLevel > lowestOutput(scheme, way, inputLevel);
  }

  /** Claims that the property tries each scheme, each of these ways and each of these levels. */
  void cover(List<Way> ways, int maxInputLevel) {
    Cases.cover("scheme", scheme, Settings.schemes());
    Cases.cover("way", way, ways);
    Cases.cover("input level", inputLevel, levels(maxInputLevel));
  }

  static List<Integer> levels(int max) {
    return IntStream.rangeClosed(1, max).boxed().toList();
  }

  private static Arbitrary<Route> any(List<Way> ways, int maxInputLevel) {
    return Combinators.combine(
            Arbitraries.of(Settings.schemes()),
            Arbitraries.of(ways),
            Arbitraries.of(Party.class).list().ofMaxSize(maxInputLevel - 1),
            Arbitraries.of(levels(maxInputLevel)),
            Arbitraries.frequency(Tuple.of(6, 0), Tuple.of(1, 1), Tuple.of(1, 2)))
        .as(
            (scheme, way, path, level, raise) ->
                new Route(
                    scheme,
                    way,
                    path.stream().limit(level - 1L).toList(),
                    level,
                    // A combiner cannot be asked for a level.
                    lowestOutput(scheme, way, level) + (way == Way.THRESHOLD ? 0 : raise)));
  }

  private static int lowestOutput(Scheme scheme, Way way, int inputLevel) {
    return way == Way.REFRESHED && !scheme.hasOneSignatureAt(inputLevel)
        ? inputLevel
        : inputLevel + 1;
  }
}
