package org.prsjca.curve.blst;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.prsjca.curve.table.TableBudget.USES_BEFORE_TABLE;

import java.lang.reflect.Proxy;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.prsjca.curve.G2;
import org.prsjca.curve.Scalar;
import org.prsjca.curve.table.Comb;
import org.prsjca.curve.table.PackedGroup.Sum;
import org.prsjca.curve.table.Tables;
import org.prsjca.testing.Engine;
import org.prsjca.testing.MuchUsed;
import supranational.blst.P2;
import supranational.blst.P2_Affine;

/** Tables on the binding, and on bindings whose structs are not what we expect. */
class PackedStructsTest {
  private final Scalar x = new Scalar(BigInteger.valueOf(5).pow(109).toByteArray());
  private final G2 base = Engine.BLST.load().g2().pow(x);

  /** The real binding, with each result passed through a function of the method's name. */
  @SuppressWarnings("unchecked") // the proxy has the real one's types
  private static PackedStructs<G2, P2, P2_Affine> watched(
      BiFunction<String, Object, Object> watch) {
    Object group =
        Proxy.newProxyInstance(
            Arithmetic.class.getClassLoader(),
            new Class<?>[] {Arithmetic.class},
            (proxy, method, arguments) ->
                watch.apply(method.getName(), method.invoke(new Arithmetic.InG2(), arguments)));
    return new PackedStructs<>((Arithmetic<G2, P2, P2_Affine>) group, G2.BYTES);
  }

  static Stream<UnaryOperator<long[]>> otherStructs() {
    return Stream.of(
        long[]::clone,
        struct -> Arrays.copyOf(struct, struct.length + 1),
        struct -> new long[1],
        struct -> {
          throw new NoSuchMethodError("getCPtr");
        });
  }

  @ParameterizedTest
  @MethodSource("otherStructs")
  void aBindingWhoseStructsDifferGetsNoTableAndIsTriedOnce(UnaryOperator<long[]> change) {
    MuchUsed.makeRoom();
    List<String> calls = new ArrayList<>();
    Comb<G2> comb =
        new Comb<>(
            watched(
                (method, result) -> {
                  calls.add(method);
                  return method.equals("affineStruct") ? change.apply((long[]) result) : result;
                }));
    for (boolean isFirst : new boolean[] {true, false}) {
      calls.clear();
      Tables<G2> tables = Tables.of(comb);
      for (int use = 0; use < 2 * USES_BEFORE_TABLE; use++) {
        assertThat(tables.pow(base, x)).isNull();
      }
      assertThat(calls.isEmpty()).isNotEqualTo(isFirst);
    }
  }

  @Test
  void aStructOfAnotherLengthIsNotPacked() {
    var longer =
        watched((method, result) -> result instanceof long[] s ? Arrays.copyOf(s, 25) : result);
    assertThatThrownBy(() -> longer.pack(base)).hasMessage("blst's struct has 25 words");
  }

  @Test
  void aSumLeavesOnlyItsResult() {
    long[] packed = new PackedStructs<>(new Arithmetic.InG2(), G2.BYTES).pack(base);
    List<long[]> structs = new ArrayList<>();
    var group =
        watched(
            (method, result) -> {
              if (method.equals("identity")) {
                structs.add(Structs.of((P2) result));
              } else if (result instanceof P2_Affine point) {
                structs.add(Structs.of(point));
              }
              return result;
            });
    G2 result;
    try (Sum<G2> sum = group.newSum()) {
      sum.add(packed);
      result = sum.finish();
    }
    assertThat(result.encode()).isEqualTo(base.encode());
    assertThat(structs).hasSize(3).allSatisfy(struct -> assertThat(struct).containsOnly(0));
  }

  /** blst would skip its inversion if Z were one, and so tell of a scalar with a single digit. */
  @Test
  void zIsNotOneBeforeTheInversionAndIsOneAfterIt() {
    G2 g2 = new BlstG2(P2.generator());
    G2 detour = g2.times(g2);
    for (G2 point : List.of(base, g2, g2.inverse(), detour, detour.inverse())) {
      List<P2> sums = new ArrayList<>();
      var group =
          watched(
              (method, result) -> {
                if (method.equals("identity")) {
                  sums.add((P2) result);
                }
                return result;
              });
      try (Sum<G2> sum = group.newSum()) {
        sum.add(group.pack(point));
        assertThat(z(sums.get(0))).isEqualTo(z(P2.generator()));
        G2 result = sum.finish();
        assertThat(z(sums.get(0))).isNotEqualTo(z(P2.generator()));
        assertThat(z(BlstG2.unwrap(result))).isEqualTo(z(P2.generator()));
        assertThat(result.encode()).isEqualTo(point.encode());
      }
    }
  }

  private static long[] z(P2 point) {
    long[] struct = Structs.of(point);
    return Arrays.copyOfRange(struct, 2 * struct.length / 3, struct.length);
  }
}
