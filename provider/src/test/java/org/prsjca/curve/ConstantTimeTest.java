package org.prsjca.curve;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prsjca.curve.table.TableBudget;
import org.prsjca.testing.Engine;
import org.prsjca.testing.MuchUsed;
import org.prsjca.testing.Tracer;
import org.prsjca.testing.leaky.Leaks;

/**
 * The Java engine's bytecode takes the same branches and touches the same indices for every secret.
 * No clock is read: {@code benchmarks/run leaks} measures what the JIT and the CPU make of it.
 */
class ConstantTimeTest {
  /**
   * The JDK is not traced, so the engine may call only these. Their time depends on lengths, or on
   * a public exponent. A method that looks at values, such as Arrays.equals, must not join them.
   */
  private static final Pattern HARMLESS_CALLS =
      Pattern.compile(
          String.join(
              "|",
              "java/lang/(Object|Record).<init>",
              "java/lang/Math.(multiplyHigh|max)",
              "java/lang/System.arraycopy",
              "java/math/BigInteger.(bitLength|testBit)",
              "java/nio/ByteBuffer.(allocate|hasRemaining|put|array)",
              "java/lang/String.getBytes",
              "java/security/MessageDigest.(isEqual|reset|update|digest)",
              "java/util/Arrays.fill",
              "java/util/(ArrayList.<init>|List.(of|add|get|size|iterator)|Iterator.(hasNext|next))",
              "java/util/concurrent/locks/StampedLock.(readLock|unlockRead)",
              "java/util/function/Function.apply",
              "\\[B.clone"));

  /** Those of blst's calls that a table needs. See {@code PackedStructsTest} for to_affine. */
  private static final Pattern BLST_CALLS =
      Pattern.compile(
          "supranational/blst/P[12](_Affine)?"
              + ".(<init>|dup|generator|add|dbl|neg|to_affine|to_jacobian)");

  private static final List<Scalar> SECRETS = new ArrayList<>();
  private static PairingEngine engine;

  @BeforeAll
  static void loadATracedEngine() throws ReflectiveOperationException {
    engine = Tracer.engine(Engine.JAVA);
    BigInteger q = engine.scalars().order();
    Random random = new Random(1);
    List<BigInteger> values = new ArrayList<>(List.of(BigInteger.ONE, q.subtract(BigInteger.ONE)));
    while (values.size() < 8) {
      values.add(new BigInteger(300, random).mod(q));
    }
    // A table sees a single non-zero digit in these: in its last step, and in its first.
    values.addAll(List.of(BigInteger.ONE.shiftLeft(253), BigInteger.ONE.shiftLeft(10)));
    values.forEach(x -> SECRETS.add(new Scalar(BigIntegers.asUnsignedByteArray(Scalar.BYTES, x))));
  }

  /** Only the operation is traced, not the making of its input. */
  private static <T> Set<Long> traces(Function<Scalar, T> input, Consumer<T> operation) {
    Set<Long> traces = anyTraces(input, operation);
    assertThat(Tracer.lastCalls()).allMatch(HARMLESS_CALLS.asMatchPredicate());
    return traces;
  }

  private static <T> Set<Long> anyTraces(Function<Scalar, T> input, Consumer<T> operation) {
    Set<Long> traces = new HashSet<>();
    for (Scalar secret : SECRETS) {
      T value = input.apply(secret);
      traces.add(Tracer.traceOf(() -> operation.accept(value)));
    }
    assertThat(traces).as("something was traced").doesNotContain(0L);
    return traces;
  }

  @Test
  void scalars() {
    ScalarField field = engine.scalars();
    assertThat(traces(x -> Arrays.copyOf(x.bytes(), 64), field::reduce)).hasSize(1);
    assertThat(traces(x -> x, x -> field.multiply(x, x))).hasSize(1);
    assertThat(traces(x -> x, field::invert)).hasSize(1);
  }

  @Test
  void theFirstGroup() {
    assertOneTraceEach(engine.g1());
    assertThat(traces(engine.g1()::pow, G1::inverse)).hasSize(1);
    assertThat(traces(Scalar::bytes, bytes -> engine.newHash("TAG").hash(bytes))).hasSize(1);
  }

  @Test
  void theSecondGroup() {
    assertOneTraceEach(engine.g2());
  }

  private static <P extends Point<P>> void assertOneTraceEach(P generator) {
    Scalar zero = new Scalar(new byte[Scalar.BYTES]);
    assertThat(traces(x -> x, generator::pow))
        .containsExactly(Tracer.traceOf(() -> generator.pow(zero)));
    P ordinary = generator.inverse();
    assertThat(traces(x -> x, ordinary::pow))
        .containsExactly(Tracer.traceOf(() -> ordinary.pow(zero)))
        .doesNotContain(Tracer.traceOf(() -> generator.pow(zero)));
    assertThat(traces(x -> x, x -> generator.pow(x).pow(x))).hasSize(1);
    // The first two secrets make this a doubling, and a sum of opposites.
    assertThat(traces(generator::pow, p -> p.times(generator).encode())).hasSize(1);
    assertThat(traces(generator::pow, Point::isInSubgroup)).hasSize(1);
  }

  /** On blst, this covers the Java code between the native additions. */
  @ParameterizedTest
  @EnumSource
  void buildingReadingAndWipingTheTableOfASecretPoint(Engine which) throws Exception {
    PairingEngine fresh = Tracer.engine(which); // so that the budget is the same for each
    assertOneTraceWithATable(fresh.g1());
    assertOneTraceWithATable(fresh.g2());
  }

  private static <P extends Point<P>> void assertOneTraceWithATable(P generator) {
    Set<List<Long>> traces = new HashSet<>();
    for (Scalar secret : SECRETS) {
      P point = generator.pow(secret).fixed();
      for (int use = 1; use < TableBudget.USES_BEFORE_TABLE; use++) {
        point.pow(secret);
      }
      long building = Tracer.traceOf(() -> point.pow(secret));
      assertThat(MuchUsed.tablesOf(point)).hasSize(1);
      long reading = Tracer.traceOf(() -> point.copy().pow(secret));
      assertThat(Tracer.lastCalls())
          .allMatch(HARMLESS_CALLS.asMatchPredicate().or(BLST_CALLS.asMatchPredicate()));
      traces.add(List.of(building, reading, Tracer.traceOf(point::wipe)));
    }
    assertThat(traces).hasSize(1);
  }

  @Test
  void decodingAndPairingASecretPoint() {
    assertThat(traces(x -> engine.g1().pow(x).encode(), ConstantTimeTest::decode)).hasSize(1);
    assertThat(traces(x -> engine.g2().pow(x).encode(), ConstantTimeTest::decode)).hasSize(1);
    assertThat(
            traces(
                x -> List.of(Pairing.e(engine.g1().pow(x), engine.g2().pow(x))),
                engine::isProductOne))
        .hasSize(1);
  }

  private static void decode(byte[] encoding) {
    try {
      if (encoding.length == G1.BYTES) {
        new PointReader(engine, encoding).g1();
      } else {
        new PointReader(engine, encoding).g2();
      }
    } catch (MalformedException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void theTraceShowsThatPublicWeightsAreNotHidden() {
    assertThat(
            anyTraces(
                x -> List.of(new Power<>(engine.g1(), new BigInteger(1, x.bytes(), 16, 16))),
                engine::product))
        .hasSameSizeAs(SECRETS);
    assertThat(Tracer.lastCalls()).anyMatch(HARMLESS_CALLS.asMatchPredicate().negate());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
  void theTraceShowsEachKindOfLeak(int kind) throws ReflectiveOperationException {
    var leak =
        (IntConsumer)
            new Tracer(Leaks.class.getPackageName())
                .loadClass(Leaks.class.getName())
                .getConstructor(int.class)
                .newInstance(kind);
    assertThat(Tracer.traceOf(() -> leak.accept(0)))
        .isEqualTo(Tracer.traceOf(() -> leak.accept(0)))
        .isNotEqualTo(Tracer.traceOf(() -> leak.accept(1)));
  }
}
