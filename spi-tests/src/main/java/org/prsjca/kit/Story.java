package org.prsjca.kit;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;

/**
 * The model of a delegation graph: what happens to one signature, step by step, and under which key
 * and at which level it is valid after each step. It knows nothing of any provider.
 */
record Story(Scheme scheme, List<Edge> graph, List<Step> steps) {
  static final int KEYS = 4;

  /** The highest level of the ReSigner's name. */
  static final int LIMIT = 6;

  /** A re-key. */
  record Edge(int from, int to) {
    @Override
    public String toString() {
      return from + "->" + to;
    }
  }

  record Split(int threshold, int shareCount) {}

  enum Action {
    SIGN,
    TRANSLATE,
    RAISE,
    REFRESH,
    SPLIT,
    COMBINE
  }

  /** What a step is an example of. */
  enum Event {
    SIGNED,
    TRANSLATED,
    TRANSLATED_AND_RAISED,
    THIRD_HOP,
    BACK_AT_THE_SIGNER,
    RAISED,
    REFRESHED,
    WRONG_RE_KEY,
    NO_LEVEL_LEFT,
    SPLIT_AGAIN,
    COMBINED,
    TOO_FEW_PARTIALS;

    static List<Event> offered() {
      List<Event> all = List.of(values());
      return Settings.offersThreshold() ? all : all.subList(0, all.indexOf(SPLIT_AGAIN));
    }
  }

  /** Where the signature is valid. */
  record State(int key, int level) {}

  /**
   * One call, and what must come of it.
   *
   * @param edge the re-key that it uses, if any
   * @param level the level that it asks for
   * @param split how that re-key is split, when it splits or combines
   * @param partials how many partials it combines
   */
  record Step(
      Action action,
      Edge edge,
      int level,
      Split split,
      int partials,
      boolean refused,
      State after,
      List<Event> events) {

    @Override
    public String toString() {
      String call =
          switch (action) {
            case SIGN -> "sign with key %d at level %d".formatted(after.key, level);
            case TRANSLATE -> "translate %s to level %d".formatted(edge, level);
            case RAISE -> "raise to level " + level;
            case REFRESH -> "refresh";
            case SPLIT -> "split %s as %d of %d".formatted(edge, split.threshold, split.shareCount);
            case COMBINE -> "combine %d partials of %s".formatted(partials, edge);
          };
      return refused ? call + " (must be refused)" : call;
    }
  }

  /** An action, and two numbers that choose among whatever is possible when its turn comes. */
  private record Draw(Action action, int which, int amount) {}

  /** Stories that have each event in turn. After two passes, each has met each scheme. */
  static Arbitrary<Story> arbitrary() {
    List<Event> events = Event.offered();
    List<Scheme> schemes = Settings.schemes();
    List<Predicate<Story>> kinds = new ArrayList<>();
    for (int pass = 0; pass < schemes.size(); pass++) {
      for (int i = 0; i < events.size(); i++) {
        Event event = events.get(i);
        Scheme scheme = schemes.get((i + pass) % schemes.size());
        kinds.add(story -> story.scheme == scheme && story.has(event));
      }
    }
    int threshold = Settings.offersThreshold() ? 1 : 0;
    Arbitrary<Action> actions =
        Arbitraries.frequency(
            Tuple.of(1, Action.SIGN),
            Tuple.of(4, Action.TRANSLATE),
            Tuple.of(1, Action.RAISE),
            Tuple.of(1, Action.REFRESH),
            Tuple.of(threshold, Action.SPLIT),
            Tuple.of(2 * threshold, Action.COMBINE));
    Arbitrary<Story> stories =
        Combinators.combine(
                Arbitraries.of(Settings.schemes()),
                below(KEYS).list().ofMinSize(KEYS).ofMaxSize(2 * KEYS),
                draws(Arbitraries.just(Action.SIGN)),
                draws(actions)
                    .list()
                    .ofMaxSize(8)
                    .withSizeDistribution(RandomDistribution.uniform()))
            .as(Story::tell);
    return Cases.inTurn(stories, kinds);
  }

  boolean has(Event event) {
    return steps.stream().anyMatch(step -> step.events.contains(event));
  }

  @Override
  public String toString() {
    return steps.stream().map(Step::toString).collect(joining("; ", "[" + scheme + ": ", "]"));
  }

  private static Arbitrary<Draw> draws(Arbitrary<Action> actions) {
    return Combinators.combine(actions, below(24), below(6)).as(Draw::new);
  }

  private static Arbitrary<Integer> below(int bound) {
    return Arbitraries.integers()
        .between(0, bound - 1)
        .withDistribution(RandomDistribution.uniform());
  }

  /** The keys take turns as the start of an edge, so each has one. Loops and cycles are allowed. */
  private static Story tell(Scheme scheme, List<Integer> targets, Draw first, List<Draw> draws) {
    List<Edge> graph =
        IntStream.range(0, targets.size())
            .mapToObj(i -> new Edge(i % KEYS, targets.get(i)))
            .distinct()
            .toList();
    Teller teller = new Teller(graph);
    teller.add(first);
    draws.forEach(teller::add);
    return new Story(scheme, graph, teller.steps);
  }

  /** Turns draws into steps, and keeps the model's state between them. */
  private static final class Teller {
    private static final Split NONE = new Split(0, 0);

    private final List<Edge> graph;
    private final List<Step> steps = new ArrayList<>();
    private final Map<Edge, Split> splits = new HashMap<>();
    private State state = new State(0, 1);
    private int signer;
    private int hops;

    Teller(List<Edge> graph) {
      this.graph = graph;
    }

    void add(Draw draw) {
      List<Edge> onward = graph.stream().filter(edge -> edge.from == state.key).toList();
      Edge edge = onward.get(draw.which % onward.size());
      switch (draw.action) {
        case SIGN -> sign(draw.which % KEYS, 1 + draw.amount / 2, edge);
        case TRANSLATE ->
            // One in six takes any re-key, which is mostly a wrong one. One in three also raises.
            translate(
                draw.amount == 5 ? graph.get(draw.which % graph.size()) : edge,
                draw.amount == 3 || draw.amount == 4 ? draw.amount - 2 : 0);
        case RAISE -> refresh(Action.RAISE, state.level + 1 + draw.amount / 2, edge);
        case REFRESH -> refresh(Action.REFRESH, state.level, edge);
        case SPLIT -> split(edge, draw.amount);
        case COMBINE -> combine(edge, draw.amount);
      }
    }

    private void sign(int key, int level, Edge unused) {
      state = new State(key, level);
      signer = key;
      hops = 0;
      steps.add(new Step(Action.SIGN, unused, level, NONE, 0, false, state, List.of(Event.SIGNED)));
    }

    private void translate(Edge edge, int raise) {
      // A ReSigner cannot even be initialized with a level beyond its name.
      int level = Math.max(state.level + 1, Math.min(state.level + 1 + raise, LIMIT));
      boolean refused = edge.from != state.key || level > LIMIT;
      List<Event> events;
      if (refused) {
        events = List.of(edge.from != state.key ? Event.WRONG_RE_KEY : Event.NO_LEVEL_LEFT);
      } else {
        boolean raised = level > state.level + 1;
        events = hop(edge, level, raised ? Event.TRANSLATED_AND_RAISED : Event.TRANSLATED);
      }
      steps.add(new Step(Action.TRANSLATE, edge, level, NONE, 0, refused, state, events));
    }

    private void refresh(Action action, int wanted, Edge unused) {
      int level = Math.min(wanted, LIMIT);
      Event event = level > state.level ? Event.RAISED : Event.REFRESHED;
      state = new State(state.key, level);
      steps.add(new Step(action, unused, level, NONE, 0, false, state, List.of(event)));
    }

    private void split(Edge edge, int amount) {
      int threshold = 2 + amount / 3;
      Split split = new Split(threshold, threshold + amount % 3);
      List<Event> events = splits.put(edge, split) == null ? List.of() : List.of(Event.SPLIT_AGAIN);
      steps.add(new Step(Action.SPLIT, edge, state.level, split, 0, false, state, events));
    }

    private void combine(Edge edge, int amount) {
      if (state.level == LIMIT) {
        translate(edge, 0); // no proxy would give a partial
        return;
      }
      if (!splits.containsKey(edge)) {
        split(edge, amount);
      }
      Split split = splits.getOrDefault(edge, NONE);
      int partials =
          List.of(split.threshold, split.shareCount, split.threshold - 1).get(amount % 3);
      int level = state.level + 1;
      boolean refused = partials < split.threshold;
      List<Event> events =
          refused ? List.of(Event.TOO_FEW_PARTIALS) : hop(edge, level, Event.COMBINED);
      steps.add(new Step(Action.COMBINE, edge, level, split, partials, refused, state, events));
    }

    private List<Event> hop(Edge edge, int level, Event event) {
      state = new State(edge.to, level);
      List<Event> events = new ArrayList<>(List.of(event));
      if (++hops == 3) {
        events.add(Event.THIRD_HOP);
      }
      if (edge.to == signer) {
        events.add(Event.BACK_AT_THE_SIGNER);
      }
      return events;
    }
  }
}
