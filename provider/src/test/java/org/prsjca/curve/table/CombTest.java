package org.prsjca.curve.table;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.prsjca.curve.table.TableBudget.USES_BEFORE_TABLE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.curve.G1;
import org.prsjca.curve.G2;
import org.prsjca.curve.PairingEngine;
import org.prsjca.curve.Point;
import org.prsjca.curve.Power;
import org.prsjca.curve.Scalar;
import org.prsjca.testing.Engine;
import org.prsjca.testing.MuchUsed;

/** Powers by tables against plain ones, on both engines. */
class CombTest {
  private final Random random = new Random(1);
  private final Scalar x = scalar(new BigInteger(250, random));

  private static Scalar scalar(BigInteger value) {
    return new Scalar(BigIntegers.asUnsignedByteArray(Scalar.BYTES, value));
  }

  /** Zero, the largest, each single bit, and enough others to meet every entry of the table. */
  private List<BigInteger> exponents(BigInteger limit) {
    List<BigInteger> values = new ArrayList<>(List.of(ZERO, limit.subtract(ONE)));
    IntStream.range(0, limit.subtract(ONE).bitLength()).forEach(i -> values.add(ONE.shiftLeft(i)));
    IntStream.range(0, 60).forEach(i -> values.add(new BigInteger(300, random).mod(limit)));
    return values;
  }

  @ParameterizedTest
  @EnumSource
  void aTableGivesThePlainPower(Engine which) {
    PairingEngine engine = which.load();
    List<BigInteger> exponents = exponents(engine.scalars().order());
    assertSamePowers(engine.g1().pow(x), exponents);
    assertSamePowers(engine.g2().pow(x), exponents);
    assertSamePowers(engine.g2().pow(scalar(ZERO)), exponents.subList(0, 3));
  }

  private static <P extends Point<P>> void assertSamePowers(P plain, List<BigInteger> exponents) {
    P fixed = MuchUsed.point(plain.copy().fixed());
    for (BigInteger k : exponents) {
      assertThat(fixed.pow(scalar(k)).encode()).isEqualTo(plain.pow(scalar(k)).encode());
    }
    assertThat(MuchUsed.tablesOf(plain)).isEmpty();
  }

  /** A table that ignored some bits would shorten the weights, and no signature would show it. */
  @ParameterizedTest
  @EnumSource
  void everyBitOfAWeightCounts(Engine which) {
    G1 plain = which.load().g1().pow(x);
    G1 fixed = MuchUsed.point(plain.copy().fixed());
    for (BigInteger weight : exponents(ONE.shiftLeft(Power.MAX_BITS))) {
      Power<G1> power = fixed.raisedTo(weight);
      assertThat(power.isPlain()).isTrue();
      assertThat(power.base().encode()).isEqualTo(plain.pow(scalar(weight)).encode());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aTableComesWithTheSixtyFourthUseThatItWouldSpeedUp(Engine which) {
    MuchUsed.makeRoom();
    G1 fixed = which.load().g1().pow(x).fixed();
    for (int use = 1; use < USES_BEFORE_TABLE; use++) {
      assertThat(fixed.raisedTo(ONE).base().encode()).isEqualTo(fixed.encode());
      assertThat(fixed.copy().raisedTo(BigInteger.TEN).exponent()).isEqualTo(BigInteger.TEN);
    }
    assertThat(MuchUsed.tablesOf(fixed)).isEmpty();
    assertThat(fixed.raisedTo(BigInteger.TEN).isPlain()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void onlyTheOwnerWipesTheTableAndItsCopiesGoOn(Engine which) {
    PairingEngine engine = which.load();
    assertOwnerWipes(engine.g1().pow(x).fixed());
    assertOwnerWipes(engine.g2().pow(x).fixed());
  }

  private <P extends Point<P>> void assertOwnerWipes(P owner) {
    byte[] expected = owner.pow(x).encode();
    MuchUsed.point(owner.copy()).wipe();
    long[][] table = MuchUsed.tablesOf(owner).get(0);
    assertThat(owner.pow(x).encode()).isEqualTo(expected);

    P copy = owner.copy();
    owner.wipe();
    assertThat(Arrays.stream(table).flatMapToLong(Arrays::stream)).containsOnly(0L);
    for (int use = 0; use < 2 * USES_BEFORE_TABLE; use++) {
      assertThat(copy.pow(x).encode()).isEqualTo(expected);
    }
    assertThat(MuchUsed.tablesOf(copy)).isEmpty();
  }

  /** Each power must come from the table: with a damaged one, it is wrong. */
  @ParameterizedTest
  @EnumSource
  void theTableIsReallyUsed(Engine which) {
    PairingEngine engine = which.load();
    G1 g1 = MuchUsed.point(engine.g1());
    G2 g2 = MuchUsed.point(engine.g2());
    for (Point<?> fixed : List.of(g1, g2)) {
      long[][] table = MuchUsed.tablesOf(fixed).get(0);
      Arrays.fill(table, table[0]);
      assertThat(fixed.pow(x).isIdentity()).isTrue();
    }
  }
}
