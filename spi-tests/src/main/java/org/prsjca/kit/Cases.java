package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ArbitrarySupplier;
import net.jqwik.api.EdgeCases;
import net.jqwik.api.ExhaustiveGenerator;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.statistics.Statistics;

/** How a property draws the cases that it claims to cover, and checks that it did. */
final class Cases {
  private Cases() {}

  /** The schemes that the provider offers, in turn. */
  static final class Schemes implements ArbitrarySupplier<Scheme> {
    @Override
    public Arbitrary<Scheme> get() {
      List<Scheme> offered = Settings.schemes();
      return inTurn(
          Arbitraries.of(offered), offered.stream().map(Predicate::<Scheme>isEqual).toList());
    }
  }

  /**
   * Draws a random value of the first kind, then one of the second, and so on in a circle. So a few
   * tries meet every kind, whatever the seed. A failing value may shrink to any other kind.
   */
  static <T> Arbitrary<T> inTurn(Arbitrary<T> values, List<Predicate<T>> kinds) {
    return new InTurn<>(values, kinds);
  }

  /** Counts what this try drew. The property fails if it never draws one of the claimed values. */
  static void cover(String label, Object drawn, Collection<?> claimed) {
    Statistics.label(label)
        .collect(drawn)
        .coverage(
            coverage -> {
              for (Object value : claimed) {
                Consumer<Integer> atLeastOnce =
                    count -> assertThat(count).as("tries with %s %s", label, value).isPositive();
                coverage.check(value).count(atLeastOnce);
              }
            });
  }

  /** The same for a value that is drawn together with a scheme: each must meet each scheme. */
  static void cover(String label, Scheme scheme, Object drawn, Collection<?> claimed) {
    cover(
        label,
        drawn + " in " + scheme,
        Settings.schemes().stream()
            .flatMap(each -> claimed.stream().map(value -> value + " in " + each))
            .toList());
  }

  private static final class InTurn<T> implements Arbitrary<T> {
    private static final int MAX_DRAWS = 1_000_000;

    private final Arbitrary<T> values;
    private final List<Predicate<T>> kinds;
    private int turn;

    InTurn(Arbitrary<T> values, List<Predicate<T>> kinds) {
      this.values = values;
      this.kinds = kinds;
    }

    @Override
    public RandomGenerator<T> generator(int size) {
      RandomGenerator<T> any = values.generator(size);
      return random -> {
        Predicate<T> kind = kinds.get(turn++ % kinds.size());
        return Stream.generate(() -> any.next(random))
            .limit(MAX_DRAWS)
            .filter(drawn -> kind.test(drawn.value()))
            .findFirst()
            .orElseThrow(() -> new IllegalStateException("the kit cannot draw a kind of case"));
      };
    }

    @Override
    public Optional<ExhaustiveGenerator<T>> exhaustive(long limit) {
      return values.exhaustive(limit);
    }

    @Override
    public EdgeCases<T> edgeCases(int limit) {
      return EdgeCases.none(); // one would take the place of a turn
    }
  }
}
