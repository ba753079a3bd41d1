package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.SignatureException;
import java.security.spec.AlgorithmParameterSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import org.prsjca.Combination;
import org.prsjca.ReKey;
import org.prsjca.ReKeyShare;
import org.prsjca.kit.Story.Edge;
import org.prsjca.kit.Story.Event;
import org.prsjca.kit.Story.State;
import org.prsjca.kit.Story.Step;
import org.prsjca.spec.ReKeyParameterSpec;
import org.prsjca.spec.RefreshParameterSpec;

/** Plays each {@link Story} on the provider, and compares the two after every step. */
class DelegationGraphTest {

  @Provide
  Arbitrary<Story> stories() {
    return Story.arbitrary();
  }

  /** The tries are enough for each of the twelve events. */
  @Rule("After each step, only the last key accepts a signature, under names that allow its level.")
  @Property(tries = 12)
  void theKeysAndNamesThatAcceptAreThoseOfTheModel(
      @ForAll("stories") Story story, @ForAll @Size(max = 40) byte[] message, @ForAll long variant)
      throws Exception {
    Cases.cover("scheme", story.scheme(), Settings.schemes());
    Stage stage = new Stage(new Subject(story.scheme(), variant), story.graph(), message);
    for (Step step : story.steps()) {
      stage.play(step);
      stage.assertMatches(step);
      step.events().forEach(event -> Cases.cover("event", event, Event.offered()));
    }
  }

  /** The provider's keys, re-keys, shares and signature. */
  private static final class Stage {
    private final Subject subject;
    private final Scheme scheme;
    private final byte[] message;
    private final List<KeyPair> keys = new ArrayList<>();
    private final Map<Edge, ReKey> reKeys = new HashMap<>();
    private final Map<Edge, List<ReKeyShare>> shares = new HashMap<>();
    private byte[] signature = {};
    private int level;

    Stage(Subject subject, List<Edge> graph, byte[] message) throws GeneralSecurityException {
      this.subject = subject;
      this.scheme = subject.scheme;
      this.message = message;
      while (keys.size() < Story.KEYS) {
        keys.add(subject.keyPair());
      }
      for (Edge edge : graph) {
        reKeys.put(edge, subject.reKey(keys.get(edge.from()), keys.get(edge.to())));
      }
    }

    void play(Step step) throws GeneralSecurityException {
      KeyPair holder = keys.get(step.after().key());
      ReKey reKey = Objects.requireNonNull(reKeys.get(step.edge()));
      switch (step.action()) {
        case SIGN -> signature = subject.sign(holder, message, step.level());
        case TRANSLATE ->
            reSign(
                step,
                step.level() == level + 1
                    ? new ReKeyParameterSpec(reKey)
                    : new ReKeyParameterSpec(reKey, step.level()));
        case RAISE, REFRESH ->
            reSign(step, new RefreshParameterSpec(holder.getPublic(), step.level()));
        case SPLIT ->
            shares.put(
                step.edge(),
                subject.split(reKey, step.split().threshold(), step.split().shareCount()));
        case COMBINE -> combine(step);
      }
      level = step.after().level();
    }

    /** Tries every key, under the bare name, the names on both sides of the level, and the last. */
    void assertMatches(Step step) throws GeneralSecurityException {
      State model = step.after();
      assertThat(scheme.levelOf(signature))
          .as("the level after \"%s\"", step)
          .isEqualTo(model.level());
      Map<String, Integer> names = new HashMap<>(Map.of(scheme.algorithm, 1));
      IntStream.of(model.level() - 1, model.level(), 16)
          .filter(limit -> limit > 0)
          .forEach(limit -> names.put(scheme.upTo(limit), limit));
      List<String> expected = new ArrayList<>();
      List<String> accepting = new ArrayList<>();
      for (int key = 0; key < keys.size(); key++) {
        for (Map.Entry<String, Integer> name : names.entrySet()) {
          String verifier = "key " + key + " under " + name.getKey();
          if (key == model.key() && model.level() <= name.getValue()) {
            expected.add(verifier);
          }
          if (subject.verifies(name.getKey(), keys.get(key).getPublic(), message, signature)) {
            accepting.add(verifier);
          }
        }
      }
      assertThat(accepting)
          .withFailMessage(
              "after \"%s\" the signature is accepted by %s, but the model says %s",
              step, accepting, expected)
          .isEqualTo(expected);
    }

    private void reSign(Step step, AlgorithmParameterSpec spec) throws GeneralSecurityException {
      String name = scheme.upTo(Story.LIMIT);
      if (step.refused()) {
        assertThatThrownBy(() -> subject.apply(name, spec, message, signature), "%s", step)
            .isInstanceOf(SignatureException.class);
      } else {
        signature = subject.apply(name, spec, message, signature);
      }
    }

    private void combine(Step step) throws GeneralSecurityException {
      List<ReKeyShare> holders = new ArrayList<>(Objects.requireNonNull(shares.get(step.edge())));
      Collections.shuffle(holders, subject.random);
      List<byte[]> partials = new ArrayList<>();
      for (ReKeyShare share : holders.subList(0, step.partials())) {
        partials.add(subject.partial(share, message, signature));
      }
      Combination result = subject.combine(holders.get(0).quorum(), message, partials);
      assertThat(result.missing())
          .as("the partials missing in \"%s\"", step)
          .isEqualTo(Math.max(0, step.split().threshold() - step.partials()));
      if (!step.refused()) {
        signature = result.signature();
      }
    }
  }
}
