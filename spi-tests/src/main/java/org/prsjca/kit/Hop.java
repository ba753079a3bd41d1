package org.prsjca.kit;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.prsjca.kit.Subject.MESSAGE;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.PublicKey;
import java.security.spec.AlgorithmParameterSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.prsjca.ReKey;
import org.prsjca.ReKeyShare;
import org.prsjca.ReSigner;
import org.prsjca.spec.QuorumParameterSpec;
import org.prsjca.spec.ReKeyParameterSpec;
import org.prsjca.spec.RefreshParameterSpec;

/** A {@link Route} on the provider under test: one input, and as many outputs as are asked for. */
final class Hop {
  /** A provider may change its code for a key that it has often used, as this project's does. */
  private static final int MANY_USES = 300;

  private static final Map<List<Object>, Cast> MUCH_USED = new ConcurrentHashMap<>();

  private final Route route;
  private final byte[] message;
  private final Subject subject;
  private final Cast cast;
  private final ReKey reKey;
  private final List<ReKeyShare> shares;
  final byte[] input;

  Hop(Route route, byte[] message, long variant) throws GeneralSecurityException {
    this.route = route;
    this.message = message;
    subject = new Subject(route.scheme(), variant);
    cast = route.way() == Way.MUCH_USED_KEY ? muchUsed(route.scheme()) : new Cast(subject);
    reKey =
        route.way() == Way.FRESH_KEY
            ? subject.reSigner(route.scheme().algorithm).generateReKeyToFreshKey(from())
            : cast.aliceToBob;
    shares = route.way() == Way.THRESHOLD ? subject.split(reKey, 2, 3) : List.of();
    input = followPath();
  }

  /** The key of the input. */
  PublicKey from() {
    return cast.alice.getPublic();
  }

  /** The key of the outputs. */
  PublicKey to() {
    return route.way() == Way.REFRESHED ? from() : reKey.to();
  }

  /** The points that an output's new links are powers of: g2, and the re-key's R or quorum's W. */
  List<G2> sourcesOfNewLinks() {
    return switch (route.way()) {
      case REFRESHED -> List.of(G2.GENERATOR);
      case THRESHOLD -> List.of(G2.GENERATOR, Shamir.w(shares.get(0).quorum()));
      default -> List.of(G2.GENERATOR, KeyPoints.r(reKey));
    };
  }

  /** What a combiner gets. There are none unless the way is {@link Way#THRESHOLD}. */
  List<byte[]> partials() throws GeneralSecurityException {
    List<byte[]> partials = new ArrayList<>();
    for (ReKeyShare share : shares.stream().skip(1).toList()) {
      partials.add(subject.partial(share, message, input));
    }
    return partials;
  }

  /** All come from the one input, so that any trace of it shows in all. */
  List<byte[]> outputs(int count) throws GeneralSecurityException {
    return outputs(count, partials());
  }

  List<byte[]> outputs(int count, List<byte[]> partials) throws GeneralSecurityException {
    ReSigner proxy = subject.ready(route.scheme().algorithm, spec());
    List<byte[]> outputs =
        switch (route.way()) {
          case BULK_LISTS -> Bulk.LISTS.runValid(proxy, message, nCopies(count, input));
          case BULK_QUEUE -> Bulk.QUEUE.runValid(proxy, message, nCopies(count, input));
          default -> oneByOne(proxy, count, partials);
        };
    assertThat(outputs.stream().map(route.scheme()::levelOf).distinct())
        .as("the level of the outputs")
        .containsExactly(route.outputLevel());
    subject.assertAccepts(to(), message, outputs.get(count - 1));
    return outputs;
  }

  /**
   * Signatures made directly at the outputs' level. Nobody can sign with a fresh key, so Bob stands
   * in for it: each single point is uniform under any key.
   */
  List<byte[]> directSignatures(int count) throws GeneralSecurityException {
    KeyPair signer = route.way() == Way.REFRESHED ? cast.alice : cast.bob;
    List<byte[]> signatures = new ArrayList<>();
    while (signatures.size() < count) {
      signatures.add(subject.sign(signer, message, route.outputLevel()));
    }
    return signatures;
  }

  /** A key that is as likely as {@link #from} to be the input's, for all that anyone should see. */
  KeyPair decoySigner() {
    return route.way() == Way.REFRESHED ? cast.alice : cast.carol;
  }

  /** A signature by that key that is like the input, but has never been translated. */
  byte[] decoyInput() throws GeneralSecurityException {
    return subject.sign(decoySigner(), message, route.inputLevel());
  }

  private List<byte[]> oneByOne(ReSigner proxy, int count, List<byte[]> partials)
      throws GeneralSecurityException {
    List<byte[]> outputs = new ArrayList<>();
    while (outputs.size() < count) {
      proxy.update(message);
      outputs.add(partials.isEmpty() ? proxy.reSign(input) : proxy.combine(partials).signature());
    }
    return outputs;
  }

  private AlgorithmParameterSpec spec() {
    return switch (route.way()) {
      case REFRESHED -> new RefreshParameterSpec(from(), route.outputLevel());
      case THRESHOLD -> new QuorumParameterSpec(shares.get(0).quorum());
      default ->
          route.isRaised()
              ? new ReKeyParameterSpec(reKey, route.outputLevel())
              : new ReKeyParameterSpec(reKey);
    };
  }

  private byte[] followPath() throws GeneralSecurityException {
    List<KeyPair> keys = new ArrayList<>(route.path().stream().map(this::keysOf).toList());
    keys.add(cast.alice);
    byte[] signature = subject.sign(keys.get(0), message, route.inputLevel() - route.path().size());
    for (int i = 1; i < keys.size(); i++) {
      signature = subject.reSign(subject.reKey(keys.get(i - 1), keys.get(i)), message, signature);
    }
    return signature;
  }

  private KeyPair keysOf(Route.Party party) {
    return switch (party) {
      case ALICE -> cast.alice;
      case BOB -> cast.bob;
      case CAROL -> cast.carol;
    };
  }

  private static Cast muchUsed(Scheme scheme) {
    // A Provider is a map, and its equals compares all its entries.
    return MUCH_USED.computeIfAbsent(
        List.of(Settings.provider().getClass(), scheme),
        unused -> Model.create(() -> useOften(new Cast(scheme))));
  }

  /** Half at level 1 and half at level 2, since they use different halves of Alice's key. */
  private static Cast useOften(Cast cast) throws GeneralSecurityException {
    Subject subject = cast.subject;
    ReSigner proxy =
        subject.ready(subject.scheme.algorithm, new ReKeyParameterSpec(cast.aliceToBob));
    for (int level = 1; level <= 2; level++) {
      byte[] signature = subject.sign(cast.alice, MESSAGE, level);
      Bulk.LISTS.runValid(proxy, MESSAGE, nCopies(MANY_USES / 2, signature));
    }
    return cast;
  }
}
