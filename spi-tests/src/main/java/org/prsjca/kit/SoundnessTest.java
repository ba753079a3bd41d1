package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.prsjca.kit.Subject.MESSAGE;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.SignatureException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.BatchVerifier;

/** Signatures that pass every check but one. Each way of verifying must refuse them. */
class SoundnessTest {
  private static final int LINKS = 3;

  @Rule("A signature with the identity among its points is refused.")
  @ParameterizedTest
  @EnumSource
  void identityPointsAreRefused(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    Paper paper = new Paper(scheme, MESSAGE);
    BigInteger zero = BigInteger.ZERO;
    BigInteger any = cast.subject.scalar();
    // A zero t makes the key drop out, so that all equations hold under any key.
    assertRefused(cast, paper.sign(any, List.of(zero), zero));
    assertRefused(cast, paper.sign(any, List.of(zero, any), any));
    assertRefused(cast, paper.sign(cast.secretOf(cast.alice), List.of(any, zero), any));
    if (scheme == Scheme.WATERS) {
      assertRefused(cast, paper.sign(cast.secretOf(cast.alice), List.of(), zero));
    }
  }

  @Rule("A signature with a point outside the subgroup of order q is refused.")
  @ParameterizedTest
  @EnumSource
  void pointsOutsideTheSubgroupAreRefused(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    for (int level : new int[] {1, 3}) {
      Points valid = cast.signed(cast.alice, MESSAGE, level);
      for (int i = 0; i < valid.inG1().size(); i++) {
        assertRefused(cast, valid.withG1(i, valid.inG1().get(i).times(G1.TORSION)));
      }
      for (int i = 0; i < valid.inG2().size(); i++) {
        assertRefused(cast, valid.withG2(i, valid.inG2().get(i).times(G2.TORSION)));
      }
    }
  }

  @Rule("A signature that fails any one of its equations is refused.")
  @ParameterizedTest
  @EnumSource
  void eachEquationIsChecked(Scheme scheme) throws Exception {
    Flawed flawed = new Flawed(new Cast(scheme));
    flawed.cast.assertVerifies(flawed.cast.alice, MESSAGE, flawed.valid);
    for (int equation = 0; equation <= LINKS; equation++) {
      assertRefused(flawed.cast, flawed.withError(flawed.valid, equation, BigInteger.ONE));
    }
  }

  @Rule("A signature that fails two equations is refused, even if the errors cancel.")
  @ParameterizedTest
  @EnumSource
  void errorsInTwoEquationsDoNotCancel(Scheme scheme) throws Exception {
    Flawed flawed = new Flawed(new Cast(scheme));
    for (int first = 0; first < LINKS; first++) {
      Points once = flawed.withError(flawed.valid, first, BigInteger.ONE);
      for (int second = first + 1; second <= LINKS; second++) {
        // Which sign cancels depends on the side to which a verifier moves each equation.
        flawed.cast.assertNoneVerifies(
            flawed.cast.alice,
            MESSAGE,
            flawed.withError(once, second, BigInteger.ONE),
            flawed.withError(once, second, BigInteger.ONE.negate()));
      }
    }
  }

  @Rule("A signature by another key, or on another message, is neither accepted nor translated.")
  @ParameterizedTest
  @EnumSource
  void reSignVerifiesItsInput(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    for (int level = 1; level <= 2; level++) {
      assertRefused(cast, cast.signed(cast.carol, MESSAGE, level));
      assertRefused(cast, cast.signed(cast.alice, Subject.NEW_MESSAGE, level));
    }
  }

  /** As Alice's signature on the message. */
  private static void assertRefused(Cast cast, Points points) throws GeneralSecurityException {
    Subject subject = cast.subject;
    PublicKey key = cast.alice.getPublic();
    byte[] signature = points.encode();
    assertThat(subject.verifies(key, MESSAGE, signature)).as("Signature accepts it").isFalse();

    BatchVerifier batch = subject.batch(subject.scheme.upTo(16));
    batch.add(key, MESSAGE, signature);
    assertThat(batch.verify()).as("BatchVerifier accepts it").containsExactly(false);

    assertThatThrownBy(() -> subject.reSign(cast.aliceToBob, MESSAGE, signature))
        .isInstanceOf(SignatureException.class);
    assertThatThrownBy(() -> subject.refresh(key, MESSAGE, signature, 16))
        .isInstanceOf(SignatureException.class);
  }

  /** A signature whose exponents are known, so that an exact error can be put in any equation. */
  private static final class Flawed {
    final Cast cast;
    final Points valid;
    private final List<BigInteger> y = new ArrayList<>();

    Flawed(Cast cast) throws GeneralSecurityException {
      this.cast = cast;
      List<BigInteger> t = cast.subject.scalars(LINKS);
      y.add(cast.secretOf(cast.alice));
      t.forEach(next -> y.add(y.get(y.size() - 1).multiply(next)));
      valid = new Paper(cast.subject.scheme, MESSAGE).sign(y.get(0), t, cast.subject.scalar());
    }

    /** Makes left / right equal e(g1, g2)^error. Equation 0 is the base's, and k is link k's. */
    Points withError(Points points, int equation, BigInteger error) {
      if (equation == 0) {
        return points.withG1(0, points.s0().times(G1.GENERATOR.pow(error)));
      }
      BigInteger shift = error.negate().multiply(y.get(equation - 1).modInverse(Paper.Q));
      return points.withT(equation, points.t(equation).times(G2.GENERATOR.pow(shift)));
    }
  }
}
