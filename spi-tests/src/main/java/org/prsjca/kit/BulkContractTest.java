package org.prsjca.kit;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.prsjca.kit.Subject.MESSAGE;
import static org.prsjca.kit.Subject.NEW_MESSAGE;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.SignatureException;
import java.security.spec.AlgorithmParameterSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.ReKeyShare;
import org.prsjca.ReSigner;
import org.prsjca.spec.QuorumParameterSpec;
import org.prsjca.spec.ReKeyParameterSpec;
import org.prsjca.spec.RefreshParameterSpec;
import org.prsjca.spec.ShareParameterSpec;

/** What {@code reSignAll}, {@code enqueue} and {@code reSignQueued} promise to their callers. */
class BulkContractTest {
  /** The level that stands for an empty result. */
  private static final int NONE = 0;

  /** Alice's signatures at levels 1, 3 and 2, with malformed ones between them. */
  private record Mixed(List<byte[]> messages, List<byte[]> signatures) {
    static Mixed of(Cast cast) throws GeneralSecurityException {
      byte[] longMessage = new byte[9000];
      cast.subject.random.nextBytes(longMessage);
      byte[] first = cast.subject.sign(cast.alice, longMessage, 1);
      return new Mixed(
          List.of(longMessage, longMessage, MESSAGE, MESSAGE, new byte[0]),
          List.of(
              first,
              Arrays.copyOf(first, first.length + 1),
              cast.subject.sign(cast.alice, MESSAGE, 3),
              new byte[first.length],
              cast.subject.sign(cast.alice, new byte[0], 2)));
    }
  }

  @Rule("In bulk, each input gets the result that it would get alone.")
  @ParameterizedTest
  @EnumSource
  void levelsAndMalformedInputsMayBeMixed(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    var oneUp = new ReKeyParameterSpec(cast.aliceToBob);
    var toThree = new ReKeyParameterSpec(cast.aliceToBob, 3);
    var refresh = new RefreshParameterSpec(cast.alice.getPublic(), 2);
    assertLevels(cast, Bulk.LISTS, scheme.algorithm, oneUp, cast.bob, 2, NONE, 4, NONE, 3);
    assertLevels(cast, Bulk.QUEUE, scheme.upTo(3), oneUp, cast.bob, 2, NONE, NONE, NONE, 3);
    assertLevels(cast, Bulk.LISTS, scheme.upTo(4), toThree, cast.bob, 3, NONE, NONE, NONE, 3);
    assertLevels(cast, Bulk.LISTS, scheme.upTo(4), refresh, cast.alice, 2, NONE, NONE, NONE, 2);
  }

  @Rule("Partials that were made in bulk combine to a valid signature.")
  @ParameterizedTest
  @EnumSource
  void partialsMadeInBulkCombine(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 2, 2);
    Subject subject = proxies.subject;
    Mixed inputs = Mixed.of(proxies.cast);
    List<List<Optional<byte[]>>> partials = new ArrayList<>();
    for (Bulk way : Bulk.values()) {
      ReKeyShare share = proxies.shares.get(way == Bulk.LISTS ? 0 : 1);
      ReSigner proxy = subject.ready(scheme.upTo(3), new ShareParameterSpec(share));
      var results = way.run(proxy, inputs.messages, inputs.signatures);
      assertThat(results).map(Optional::isPresent).containsExactly(true, false, false, false, true);
      partials.add(results);
    }
    for (int i : new int[] {0, 4}) {
      byte[] message = inputs.messages.get(i);
      List<byte[]> both = partials.stream().map(list -> list.get(i).orElseThrow()).toList();
      byte[] byBob = subject.combine(proxies.quorum, message, both).signature();
      subject.assertAccepts(proxies.cast.bob.getPublic(), message, byBob);
    }
  }

  /** Most inputs are malformed, which is cheap, and a result's place shows in its message. */
  @Rule("Bulk results keep the order of the inputs, whatever the executor does.")
  @ParameterizedTest
  @EnumSource
  void manyInputsKeepTheirOrderWhateverTheExecutorDoes(Threads threads) throws Exception {
    Cast cast = new Cast(Settings.anyScheme());
    List<byte[]> messages = new ArrayList<>(nCopies(800, MESSAGE));
    List<byte[]> signatures = new ArrayList<>(nCopies(800, new byte[1]));
    List<Integer> places = List.of(0, 255, 256, 600, 799);
    for (int i : places) {
      messages.set(i, new byte[i]);
      signatures.set(i, cast.subject.sign(cast.alice, messages.get(i), 1));
    }
    signatures.set(601, signatures.get(600));
    ReSigner proxy = proxy(cast);
    threads.executor().ifPresent(proxy::setExecutor);
    for (Bulk way : Bulk.values()) {
      var results = way.run(proxy, messages, signatures);
      assertThat(results).hasSize(800).filteredOn(Optional::isPresent).hasSameSizeAs(places);
      for (int i : places) {
        assertThat(results.get(i)).as("result %d", i).isPresent();
        byte[] byBob = results.get(i).orElseThrow();
        cast.subject.assertAccepts(cast.bob.getPublic(), messages.get(i), byBob);
      }
    }
  }

  @Rule("reSignAll takes a null entry as invalid, and refuses lists of different sizes.")
  @ParameterizedTest
  @EnumSource
  void nullEntriesAreInvalidAndTheListsMustMatch(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    byte[] empty = new byte[0];
    byte[] signature = cast.subject.sign(cast.alice, empty, 1);
    ReSigner proxy = proxy(cast);
    assertThat(proxy.reSignAll(List.of(), List.of())).isEmpty();
    assertThatThrownBy(() -> proxy.reSignAll(List.of(empty), List.of()))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(
            proxy.reSignAll(
                Arrays.asList(null, empty, empty), Arrays.asList(signature, null, signature)))
        .map(Optional::isPresent)
        .containsExactly(false, false, true);
  }

  @Rule("The queue, reSignAll and reSign do not disturb one another.")
  @ParameterizedTest
  @EnumSource
  void theQueueAndTheOtherCallsLeaveEachOtherAlone(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    byte[] signature = cast.subject.sign(cast.alice, MESSAGE, 1);
    ReSigner proxy = proxy(cast);
    proxy.update(NEW_MESSAGE);
    proxy.enqueue(null);
    proxy.update(MESSAGE);
    assertThatThrownBy(() -> proxy.reSignAll(List.of(MESSAGE), List.of(signature)))
        .isInstanceOf(SignatureException.class);
    proxy.enqueue(signature);
    assertThat(proxy.reSignAll(List.of(MESSAGE), List.of(signature)))
        .map(Optional::isPresent)
        .containsExactly(true);

    proxy.update(MESSAGE);
    assertThat(proxy.reSignQueued()).map(Optional::isPresent).containsExactly(false, true);
    assertThat(proxy.reSign(signature)).hasSize(scheme.signatureBytes(2));
    assertThat(proxy.reSignQueued()).isEmpty();
  }

  @Rule("init empties the queue, unless it refuses its spec.")
  @ParameterizedTest
  @EnumSource
  void initEmptiesTheQueueUnlessItIsRefused(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    ReSigner proxy = proxy(cast);
    proxy.enqueue(null);
    assertThatThrownBy(() -> proxy.init(new AlgorithmParameterSpec() {}))
        .isInstanceOf(GeneralSecurityException.class);
    assertThat(proxy.reSignQueued()).hasSize(1);

    proxy.enqueue(null);
    proxy.init(new ReKeyParameterSpec(cast.bobToCarol));
    assertThat(proxy.reSignQueued()).isEmpty();
  }

  @Rule("A ReSigner that cannot translate throws, and does not return empty results.")
  @ParameterizedTest
  @EnumSource
  void aFailureOfTheProxyDoesNotPassForInvalidInputs(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    byte[] signature = cast.subject.sign(cast.alice, MESSAGE, 1);
    List<ReSigner> unable = new ArrayList<>(List.of(cast.subject.reSigner(scheme.algorithm)));
    if (Settings.offersThreshold()) {
      ReKeyShare share = cast.subject.split(cast.aliceToBob, 2, 2).get(0);
      unable.add(cast.subject.ready(scheme.algorithm, new QuorumParameterSpec(share.quorum())));
      unable.add(cast.subject.ready(scheme.algorithm, new ShareParameterSpec(share)));
      share.destroy();
    }
    ReSigner withQueue = proxy(cast);
    withQueue.update(MESSAGE);
    withQueue.enqueue(signature);
    cast.aliceToBob.destroy();
    unable.add(withQueue);
    for (ReSigner proxy : unable) {
      assertThatThrownBy(proxy::reSignQueued).isInstanceOf(SignatureException.class);
      for (Bulk way : Bulk.values()) {
        assertThatThrownBy(() -> way.run(proxy, List.of(MESSAGE), List.of(signature)))
            .isInstanceOf(SignatureException.class);
      }
    }
  }

  private static ReSigner proxy(Cast cast) throws GeneralSecurityException {
    return cast.subject.ready(
        cast.subject.scheme.algorithm, new ReKeyParameterSpec(cast.aliceToBob));
  }

  private static void assertLevels(
      Cast cast,
      Bulk way,
      String algorithm,
      AlgorithmParameterSpec spec,
      KeyPair owner,
      Integer... levels)
      throws GeneralSecurityException {
    Subject subject = cast.subject;
    Mixed inputs = Mixed.of(cast);
    var results = way.run(subject.ready(algorithm, spec), inputs.messages, inputs.signatures);
    assertThat(results)
        .map(result -> result.map(subject.scheme::levelOf).orElse(NONE))
        .containsExactly(levels);
    for (int i = 0; i < levels.length; i++) {
      if (levels[i] != NONE) {
        byte[] result = results.get(i).orElseThrow();
        subject.assertAccepts(owner.getPublic(), inputs.messages.get(i), result);
      }
    }
  }
}
