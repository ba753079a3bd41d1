package org.prsjca.curve;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.curve.table.TableBudget;
import org.prsjca.testing.Engine;
import org.prsjca.testing.MuchUsed;
import org.prsjca.testing.Tracer;

/** Of all the memory that an operation of the Java engine takes, only its result is left filled. */
class WipingTest {
  private static PairingEngine engine;
  private static Scalar x;

  @BeforeAll
  static void loadATracedEngine() throws ReflectiveOperationException {
    engine = Tracer.engine(Engine.JAVA);
    byte[] bytes = new byte[40];
    Arrays.fill(bytes, (byte) 0x5a);
    x = engine.scalars().reduce(bytes);
  }

  /** The number of arrays and numbers that the operation made and did not zero. */
  private static long leftBy(Callable<?> operation) {
    List<Object> made = Tracer.madeBy(operation);
    assertThat(made).isNotEmpty();
    return made.stream().filter(WipingTest::isFilled).count();
  }

  private static boolean isFilled(Object memory) {
    return contents(memory).stream().anyMatch(value -> value != 0);
  }

  private static List<Long> contents(Object memory) {
    if (memory instanceof byte[] bytes) {
      return IntStream.range(0, bytes.length).mapToObj(i -> (long) bytes[i]).toList();
    }
    if (memory instanceof long[] longs) {
      return Arrays.stream(longs).boxed().toList();
    }
    List<Long> limbs = new ArrayList<>();
    for (Field field : memory.getClass().getDeclaredFields()) {
      if (field.getName().matches("l\\d+")) {
        try {
          field.setAccessible(true);
          limbs.add(field.getLong(memory));
        } catch (IllegalAccessException e) {
          throw new LinkageError(field.toString(), e);
        }
      }
    }
    return limbs;
  }

  @Test
  void scalars() {
    ScalarField field = engine.scalars();
    assertThat(leftBy(() -> field.reduce(x.bytes()))).isOne();
    assertThat(leftBy(() -> field.multiply(x, x))).isOne();
    assertThat(leftBy(() -> field.invert(x))).isOne();
  }

  @Test
  void points() {
    assertOnlyResultsAreLeft(engine.g1(), 3);
    assertOnlyResultsAreLeft(engine.g2(), 6);
  }

  private static <P extends Point<P>> void assertOnlyResultsAreLeft(P generator, int coordinates) {
    P secret = generator.pow(x);
    assertThat(leftBy(() -> generator.pow(x))).isEqualTo(coordinates);
    assertThat(leftBy(() -> secret.pow(x))).isEqualTo(coordinates);
    assertThat(leftBy(() -> secret.times(secret))).isEqualTo(coordinates);
    assertThat(leftBy(secret::encode)).isOne();
    assertThat(leftBy(secret::isInSubgroup)).isZero();
    assertThat(leftBy(secret::isIdentity)).isZero();
  }

  @Test
  void decodingAndPairingASecretPoint() {
    G2 secret = engine.g2().pow(x);
    byte[] encoding = secret.encode();
    assertThat(leftBy(() -> engine.decompressG2(encoding))).isEqualTo(5); // z is 1 + 0i
    assertThat(leftBy(() -> engine.isProductOne(List.of(Pairing.e(engine.g1(), secret))))).isZero();
  }

  /** Wiped points are the identity, whose y is one. So what is left is compared, not counted. */
  @Test
  void theTablesOfAWipedPointLeaveNothingThatDependsOnIt() {
    G2 secret = engine.g2().pow(x);
    assertThat(leftByTablesOf(secret.pow(x))).isEqualTo(leftByTablesOf(secret));
  }

  private static List<List<Long>> leftByTablesOf(G2 secret) {
    G2 fixed = secret.fixed();
    Callable<?> use =
        () -> {
          fixed.pow(x).wipe();
          return engine.isProductOne(List.of(Pairing.e(engine.g1(), fixed)));
        };
    for (int uses = 1; uses < TableBudget.USES_BEFORE_TABLE; uses++) {
      Tracer.untraced(use);
    }
    List<Object> made = Tracer.madeBy(use);
    assertThat(MuchUsed.tablesOf(fixed)).as("its powers and its lines").hasSize(2);
    fixed.wipe();
    return made.stream().filter(WipingTest::isFilled).map(WipingTest::contents).toList();
  }

  @ParameterizedTest
  @EnumSource
  void aWipedPointIsGoneAndItsRelativesAreNot(Engine which) {
    PairingEngine plain = which.load();
    assertWipes(plain.g1());
    assertWipes(plain.g2());
  }

  private static <P extends Point<P>> void assertWipes(P generator) {
    P secret = generator.pow(x);
    P copy = secret.copy();
    P inverse = secret.inverse();
    secret.wipe();
    assertThat(secret.isIdentity()).isTrue();
    assertThat(copy.encode()).isEqualTo(generator.pow(x).encode());
    assertThat(inverse.times(copy).isIdentity()).isTrue();
  }
}
