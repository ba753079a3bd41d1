package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.prsjca.kit.Subject.MESSAGE;
import static org.prsjca.kit.Subject.NEW_MESSAGE;

import java.math.BigInteger;
import java.security.KeyPair;
import java.security.SignatureException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The paper's four security notions. Each test gives the attacker what the notion allows, and tries
 * the natural forgeries. That they fail is no proof that every forgery does.
 */
class SecurityNotionsTest {

  @ParameterizedTest
  @EnumSource
  void externalSecurityAnOutsiderCannotForge(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    for (int level = 1; level <= 3; level++) {
      Points seen = cast.signed(cast.alice, MESSAGE, level);
      Points own = cast.signWith(cast.subject.scalar(), NEW_MESSAGE, level);
      G1 shift =
          new Paper(scheme, NEW_MESSAGE)
              .message.times(new Paper(scheme, MESSAGE).message.inverse());
      cast.assertNoneVerifies(
          cast.alice,
          NEW_MESSAGE,
          seen,
          own,
          seen.withBaseOf(own),
          seen.withG1(0, seen.s0().times(shift)),
          seen.withG1(0, KeyPoints.of(cast.alice.getPublic()).x1()));
    }
  }

  @ParameterizedTest
  @EnumSource
  void limitedProxySecurityAProxyCannotSignNewMessages(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    G2 r = KeyPoints.r(cast.aliceToBob);
    Points old = cast.signed(cast.alice, MESSAGE, 1);
    Points keyless = cast.signWith(BigInteger.ONE, NEW_MESSAGE, 1);
    Points ownChain = cast.signWith(BigInteger.ONE, NEW_MESSAGE, 2);
    assertThatThrownBy(() -> cast.subject.reSign(cast.aliceToBob, NEW_MESSAGE, old.encode()))
        .isInstanceOf(SignatureException.class);
    for (KeyPair victim : List.of(cast.alice, cast.bob)) {
      cast.assertNoneVerifies(
          victim,
          NEW_MESSAGE,
          cast.translateWith(r, cast.alice, NEW_MESSAGE, old),
          cast.translateWith(r, cast.alice, NEW_MESSAGE, keyless),
          cast.translateWith(r, cast.alice, NEW_MESSAGE, ownChain),
          ownChain.withT(1, r));
    }
  }

  @ParameterizedTest
  @EnumSource
  void delegateeSecurityProxyAndToCannotSignAsFrom(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    G2 r = KeyPoints.r(cast.aliceToBob);
    BigInteger xOfBob = cast.secretOf(cast.bob);
    Points byBob = cast.signWith(xOfBob, NEW_MESSAGE, 1);
    cast.assertNoneVerifies(
        cast.alice,
        NEW_MESSAGE,
        byBob,
        cast.translateWith(r, cast.bob, NEW_MESSAGE, byBob),
        cast.translateWith(r.inverse(), cast.bob, NEW_MESSAGE, byBob),
        cast.translateWith(r.pow(xOfBob), cast.bob, NEW_MESSAGE, byBob),
        cast.translateWith(G2.GENERATOR, cast.alice, NEW_MESSAGE, byBob));
  }

  @ParameterizedTest
  @EnumSource
  void delegatorSecurityProxyAndFromCannotSignAsToAtLevelOne(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    BigInteger xOfAlice = cast.secretOf(cast.alice);
    G2 r = KeyPoints.r(cast.aliceToBob);
    Points byAlice = cast.signWith(xOfAlice, NEW_MESSAGE, 1);
    Points atLevelTwo = cast.translateWith(r, cast.alice, NEW_MESSAGE, byAlice);
    assertThat(cast.verifies(cast.bob, NEW_MESSAGE, atLevelTwo)).isTrue();

    cast.assertNoneVerifies(
        cast.bob,
        NEW_MESSAGE,
        byAlice,
        atLevelTwo.base(),
        cast.signWith(xOfAlice.modInverse(Paper.Q), NEW_MESSAGE, 1),
        byAlice.withG1(0, KeyPoints.of(cast.bob.getPublic()).x1().pow(xOfAlice)));
    assertThatThrownBy(
            () -> cast.subject.refresh(cast.bob.getPublic(), NEW_MESSAGE, atLevelTwo.encode(), 1))
        .isInstanceOf(SignatureException.class);
  }
}
