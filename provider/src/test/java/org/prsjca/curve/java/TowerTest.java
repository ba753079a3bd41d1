package org.prsjca.curve.java;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.prsjca.curve.java.Numbers.P;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Fp6 and Fp12 against BigInteger, with every coordinate at an edge. */
class TowerTest {
  private static final int ROUNDS = 40;

  private final Random random = new Random(1);
  private final List<Limbs> edges = FpTest.edgeElements(random);
  private final Fp2 fp2 = new Fp2(new Scratch());
  private final Fp6 fp6 = new Fp6(fp2);
  private final Fp12 fp12 = new Fp12(fp2);

  private Fp12.Element sample() {
    Fp12.Element a = fp12.element();
    Limbs same = edges.get(random.nextInt(edges.size()));
    boolean uniform = random.nextInt(3) == 0; // so that extremes add up
    for (int k = 0; k < Fp12.DEGREE_OVER_FP2; k++) {
      for (Limbs coordinate : List.of(a.at(k).c0(), a.at(k).c1())) {
        coordinate.set(uniform ? same : edges.get(random.nextInt(edges.size())));
      }
    }
    return a;
  }

  @Test
  void fp6MultipliesAndInverts() {
    for (int round = 0; round < ROUNDS; round++) {
      Fp6.Element a = sample().c0();
      Fp6.Element b = sample().c1();
      Model x = Model.of(a);
      Model y = Model.of(b);
      fp6.multiply(b, a, b);
      assertThat(Model.of(b)).isEqualTo(x.times(y));
      fp6.invert(a, a);
      assertInverse(Model.of(a), x);
    }
  }

  @Test
  void fp12MultipliesSquaresAndInverts() {
    for (int round = 0; round < ROUNDS; round++) {
      Fp12.Element a = sample();
      Fp12.Element b = sample();
      Model x = Model.of(a);
      Model y = Model.of(b);
      Fp12.Sparse k = sparse();
      Fp12.Sparse l = sparse();
      Fp12.Element z = fp12.element();
      fp12.set(z, a);
      fp12.multiplySparse(z, k);
      assertThat(Model.of(z)).isEqualTo(x.times(model(k)));
      fp12.set(z, a);
      fp12.multiplySparse(z, k, l);
      assertThat(Model.of(z)).isEqualTo(x.times(model(k)).times(model(l)));

      fp12.multiply(z, a, b);
      assertThat(Model.of(z)).isEqualTo(x.times(y));
      fp12.square(b, b);
      assertThat(Model.of(b)).isEqualTo(y.times(y));
      fp12.invert(a, a);
      assertInverse(Model.of(a), x);
    }
  }

  private Fp12.Sparse sparse() {
    Fp12.Element a = sample();
    fp2.add(a.at(0), a.at(0), a.at(1)); // this coefficient may have magnitude 4
    return new Fp12.Sparse(a.at(0), a.at(2), a.at(3));
  }

  private static Model model(Fp12.Sparse a) {
    return Model.of(a.w0())
        .plus(Model.of(a.w2()).times(Model.w(2)))
        .plus(Model.of(a.w3()).times(Model.w(3)));
  }

  private static void assertInverse(Model inverse, Model x) {
    boolean zero = x.equals(Model.of(0));
    assertThat(zero ? inverse : inverse.times(x)).isEqualTo(Model.of(zero ? 0 : 1));
  }

  @Test
  void oneDiffersFromItselfInNoCoordinate() {
    assertThat(fp12.isOne(fp12.one())).isEqualTo(-1);
    for (int k = 0; k < Fp12.DEGREE_OVER_FP2; k++) {
      Fp12.Element almost = fp12.one();
      almost.at(k).c1().set(Fp.constant(ONE));
      assertThat(fp12.isOne(almost)).isZero();
    }
  }

  @Test
  void frobeniusIsThePowerP() {
    Fp12.Element a = generic();
    Model x = Model.of(a);
    fp12.frobenius(a, a);
    assertThat(Model.of(a)).isEqualTo(x.pow(P));
  }

  @Test
  void cyclotomicSquaringIsSquaringAfterTheEasyPart() {
    Fp12.Element a = generic();
    new FinalExponentiation(fp12).easyPart(a);
    for (int round = 0; round < ROUNDS; round++) {
      Model x = Model.of(a);
      fp12.cyclotomicSquare(a);
      assertThat(Model.of(a)).isEqualTo(x.times(x));
    }
  }

  @Test
  void theFinalExponentIsAsStated() {
    Fp12.Element a = generic();
    Model x = Model.of(a);
    new FinalExponentiation(fp12).raise(a);
    BigInteger exponent = P.pow(12).subtract(ONE).divide(Numbers.Q).multiply(BigInteger.valueOf(3));
    assertThat(Model.of(a)).isEqualTo(x.pow(exponent));
  }

  private Fp12.Element generic() {
    Fp12.Element a = fp12.element();
    for (int k = 0; k < Fp12.DEGREE_OVER_FP2; k++) {
      a.at(k).c0().set(Fp.constant(new BigInteger(380, random)));
      a.at(k).c1().set(Fp.constant(new BigInteger(380, random)));
    }
    return a;
  }
}
