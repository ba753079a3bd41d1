package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.security.KeyPair;
import java.security.SignatureException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * The paper's four security notions. Each test gives the attacker what the notion allows, and tries
 * the natural forgeries. That they fail is no proof that every forgery does.
 */
class SecurityNotionsTest {
  private static final int MAX_LEVEL = 3;

  /** Enough tries for each level in each scheme. */
  private static final int ONE_ROUND = 2 * MAX_LEVEL;

  /** How the message to forge differs from the signed one: as little as it can. */
  enum Change {
    LAST_BIT_FLIPPED,
    ZERO_APPENDED,
    LAST_BYTE_DROPPED
  }

  /** The attacker has seen signatures on {@code hex} at this level, and wants one on another. */
  record Game(Scheme scheme, int level, String hex, Change change, long variant) {
    byte[] signed() {
      return HexFormat.of().parseHex(hex);
    }

    byte[] target() {
      byte[] bytes = signed();
      return switch (change) {
        case LAST_BIT_FLIPPED -> {
          bytes[bytes.length - 1] ^= 1;
          yield bytes;
        }
        case ZERO_APPENDED -> Arrays.copyOf(bytes, bytes.length + 1);
        case LAST_BYTE_DROPPED -> Arrays.copyOf(bytes, bytes.length - 1);
      };
    }

    Cast begin() throws Exception {
      Cases.cover("level", scheme, level, Route.levels(MAX_LEVEL));
      return new Cast(new Subject(scheme, variant));
    }
  }

  @Provide
  Arbitrary<Game> games() {
    List<Predicate<Game>> kinds = new ArrayList<>();
    for (int level : Route.levels(MAX_LEVEL)) {
      for (Scheme scheme : Settings.schemes()) {
        kinds.add(game -> game.scheme == scheme && game.level == level);
      }
    }
    Arbitrary<byte[]> messages = Arbitraries.bytes().array(byte[].class).ofMinSize(1).ofMaxSize(80);
    return Cases.inTurn(
        Combinators.combine(
                Arbitraries.of(Settings.schemes()),
                Arbitraries.of(Route.levels(MAX_LEVEL)),
                messages.map(HexFormat.of()::formatHex),
                Arbitraries.of(Change.class),
                Arbitraries.longs())
            .as(Game::new),
        kinds);
  }

  @Rule("Someone who has seen Alice's signature cannot sign another message as Alice.")
  @Property(tries = ONE_ROUND)
  void externalSecurityAnOutsiderCannotForge(@ForAll("games") Game game) throws Exception {
    Cast cast = game.begin();
    byte[] target = game.target();
    Points seen = cast.signed(cast.alice, game.signed(), game.level);
    Points own = cast.signWith(cast.subject.scalar(), target, game.level);
    G1 shift =
        new Paper(game.scheme, target)
            .message.times(new Paper(game.scheme, game.signed()).message.inverse());
    cast.assertNoneVerifies(
        cast.alice,
        target,
        seen,
        own,
        seen.withBaseOf(own),
        seen.withG1(0, seen.s0().times(shift)),
        seen.withG1(0, KeyPoints.of(cast.alice.getPublic()).x1()));
  }

  @Rule("A proxy cannot sign a message that Alice has not signed, as Alice or as Bob.")
  @Property(tries = ONE_ROUND)
  void limitedProxySecurityAProxyCannotSignNewMessages(@ForAll("games") Game game)
      throws Exception {
    Cast cast = game.begin();
    byte[] target = game.target();
    G2 r = KeyPoints.r(cast.aliceToBob);
    Points old = cast.signed(cast.alice, game.signed(), game.level);
    Points keyless = cast.signWith(BigInteger.ONE, target, game.level);
    assertThatThrownBy(
            () -> cast.subject.reSign(cast.aliceToBob, target, old.encode()),
            "translating a signature on another message")
        .isInstanceOf(SignatureException.class);
    Points[] attempts = {
      cast.translateWith(r, cast.alice, target, old),
      cast.translateWith(r, cast.alice, target, keyless),
      game.level == 1 ? keyless : keyless.withT(1, r)
    };
    for (KeyPair victim : List.of(cast.alice, cast.bob)) {
      cast.assertNoneVerifies(victim, target, attempts);
    }
  }

  @Rule("The proxy and Bob together cannot sign as Alice.")
  @Property(tries = ONE_ROUND)
  void delegateeSecurityProxyAndToCannotSignAsFrom(@ForAll("games") Game game) throws Exception {
    Cast cast = game.begin();
    byte[] target = game.target();
    G2 r = KeyPoints.r(cast.aliceToBob);
    BigInteger xOfBob = cast.secretOf(cast.bob);
    Points byBob = cast.signed(cast.bob, target, game.level);
    cast.assertNoneVerifies(
        cast.alice,
        target,
        byBob,
        cast.translateWith(r, cast.bob, target, byBob),
        cast.translateWith(r.inverse(), cast.bob, target, byBob),
        cast.translateWith(r.pow(xOfBob), cast.bob, target, byBob),
        cast.translateWith(G2.GENERATOR, cast.alice, target, byBob));
  }

  @Rule("The proxy and Alice together cannot sign as Bob at level 1.")
  @Property(tries = ONE_ROUND)
  void delegatorSecurityProxyAndFromCannotSignAsToAtLevelOne(@ForAll("games") Game game)
      throws Exception {
    Cast cast = game.begin();
    byte[] target = game.target();
    BigInteger xOfAlice = cast.secretOf(cast.alice);
    Points byAlice = cast.signed(cast.alice, target, game.level);
    Points asBob = cast.translateWith(KeyPoints.r(cast.aliceToBob), cast.alice, target, byAlice);
    cast.assertVerifies(cast.bob, target, asBob);

    cast.assertNoneVerifies(
        cast.bob,
        target,
        byAlice.base(),
        asBob.base(),
        cast.signWith(xOfAlice.modInverse(Paper.Q), target, 1),
        byAlice.base().withG1(0, KeyPoints.of(cast.bob.getPublic()).x1().pow(xOfAlice)));
    assertThatThrownBy(
            () -> cast.subject.refresh(cast.bob.getPublic(), target, asBob.encode(), 1),
            "lowering a signature to level 1")
        .isInstanceOf(SignatureException.class);
  }
}
