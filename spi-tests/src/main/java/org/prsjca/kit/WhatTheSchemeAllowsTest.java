package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.prsjca.kit.Subject.MESSAGE;
import static org.prsjca.kit.Subject.NEW_MESSAGE;

import java.math.BigInteger;
import java.security.KeyPair;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Things that look like attacks and are not. Users must know them. */
class WhatTheSchemeAllowsTest {

  @ParameterizedTest
  @EnumSource
  void acceptingALevelTrustsEveryKeyThatManyHopsBack(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    Subject subject = cast.subject;
    byte[] byBob = subject.reSign(cast.aliceToBob, MESSAGE, subject.sign(cast.alice, MESSAGE, 1));
    byte[] byCarol = subject.reSign(cast.bobToCarol, MESSAGE, byBob); // Carol never heard of Alice
    assertThat(subject.verifies(scheme.upTo(3), cast.carol.getPublic(), MESSAGE, byCarol)).isTrue();
    assertThat(subject.verifies(scheme.upTo(2), cast.carol.getPublic(), MESSAGE, byCarol))
        .isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void proxyAndFromSignAnythingAsToAtLevelTwo(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    // They hold g2^(1/x), which translates from the key 1: it outlasts Alice's own key.
    G2 master = KeyPoints.r(cast.aliceToBob).pow(cast.secretOf(cast.alice).modInverse(Paper.Q));
    Paper paper = new Paper(scheme, NEW_MESSAGE);
    Points forged =
        paper.translate(
            cast.signWith(BigInteger.ONE, NEW_MESSAGE, 1),
            new KeyPoints(G2.GENERATOR, G1.GENERATOR),
            master,
            cast.subject.scalars(1),
            cast.subject.scalar());
    assertThat(cast.verifies(cast.bob, NEW_MESSAGE, forged)).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void aReKeyCoversEveryMessageAndCannotBeRevoked(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    Subject subject = cast.subject;
    cast.bob.getPrivate().destroy();
    for (byte[] message : List.of(MESSAGE, NEW_MESSAGE, new byte[0])) {
      byte[] translated =
          subject.reSign(cast.aliceToBob, message, subject.sign(cast.alice, message, 1));
      assertThat(subject.verifies(cast.bob.getPublic(), message, translated)).isTrue();
      assertThat(subject.verifies(subject.keyPair().getPublic(), message, translated)).isFalse();
    }
  }

  @ParameterizedTest
  @EnumSource
  void anyoneCanRaiseALevel(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    Points raised =
        cast.translateWith(G2.GENERATOR, cast.alice, MESSAGE, cast.signed(cast.alice, MESSAGE, 2));
    assertThat(raised.encode()).hasSize(scheme.signatureBytes(3));
    assertThat(cast.verifies(cast.alice, MESSAGE, raised)).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void aSignerLimitsHopsBySigningHigh(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    Subject subject = cast.subject;
    byte[] translated =
        subject.reSign(cast.aliceToBob, MESSAGE, subject.sign(cast.alice, MESSAGE, 3));
    assertThat(subject.verifies(scheme.upTo(3), cast.bob.getPublic(), MESSAGE, translated))
        .isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void anyoneCanChangeTheBytesOfEverySignatureButLevelOneBls(Scheme scheme) throws Exception {
    Subject subject = new Subject(scheme);
    KeyPair pair = subject.keyPair();
    for (int level = 1; level <= 3; level++) {
      byte[] signature = subject.sign(pair, MESSAGE, level);
      byte[] other = subject.refresh(pair.getPublic(), MESSAGE, signature, level);
      assertThat(subject.verifies(pair.getPublic(), MESSAGE, other)).isTrue();
      assertThat(Arrays.equals(other, signature)).isEqualTo(scheme == Scheme.BLS && level == 1);
    }
  }
}
