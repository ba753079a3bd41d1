package org.prsjca.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.curve.G1;
import org.prsjca.curve.G2;
import org.prsjca.curve.Point;

/** The scheme's rules, on a toy group that is large enough for nothing to hold by chance. */
class SchemeTest {
  private final ToyEngine engine = new ToyEngine(ToyEngine.LARGE_PRIME);
  private final SecureRandom random = new StuckRandom(7);
  private Scheme scheme;
  private G1 message;
  private SigningKey alice;
  private SigningKey bob;
  private TranslationKey aliceToBob;

  private void setUp(BaseKind kind) {
    scheme = kind.on(engine);
    message = scheme.newMessageHash().hash(new byte[] {1});
    alice = scheme.keys().generate(new StuckRandom(1));
    bob = scheme.keys().generate(new StuckRandom(2));
    aliceToBob = scheme.keys().reKey(alice.publicKey(), bob);
  }

  @ParameterizedTest
  @CsvSource({"BLS,48,-48", "WATERS,144,48"})
  void onlyTheLengthsOfLevelsOneToSixtyFourHaveALevel(BaseKind kind, int first, int offset) {
    setUp(kind);
    Map<Integer, Integer> levels = new HashMap<>(Map.of(first, 1));
    IntStream.rangeClosed(2, 64).forEach(level -> levels.put(144 * level + offset, level));
    for (int length = 0; length < 10_000; length++) {
      assertThat(scheme.levelOf(length).orElse(0)).isEqualTo(levels.getOrDefault(length, 0));
    }
    assertThat(scheme.levelOf(Integer.MAX_VALUE)).isEmpty();
    assertThat(scheme.verify(alice.publicKey(), message, new byte[first + 1])).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void verifyTakesOneCheckOfLevelPlusOnePairings(BaseKind kind) {
    setUp(kind);
    for (int level : new int[] {1, 2, 5, 64}) {
      byte[] signature = scheme.sign(alice, message, level, random);
      engine.checks.clear();
      assertThat(scheme.verify(alice.publicKey(), message, signature)).isTrue();
      assertThat(engine.checks).containsExactly(level + 1 + kind.draws());
    }
  }

  @ParameterizedTest
  @EnumSource
  void levelsNeverFallOrPassTheLimit(BaseKind kind) {
    setUp(kind);
    byte[] second = scheme.sign(alice, message, 2, random);
    assertThatThrownBy(() -> scheme.sign(alice, message, 65, random))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> scheme.reSign(aliceToBob, message, second, 2, random))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @EnumSource
  void anInvalidInputIsRefused(BaseKind kind) {
    setUp(kind);
    byte[] byBob = scheme.sign(bob, message, 1, random);
    assertThatThrownBy(() -> scheme.reSign(aliceToBob, message, byBob, 2, random))
        .isInstanceOf(InvalidSignatureException.class);
    assertThatThrownBy(() -> scheme.refresh(alice.publicKey(), message, byBob, 2, random))
        .isInstanceOf(InvalidSignatureException.class);
  }

  /** A translation's T_1 is R^r, so equal r would show as equal T_1 or as a known quotient. */
  @ParameterizedTest
  @EnumSource
  void aStuckGeneratorRepeatsNoScalar(BaseKind kind) throws Exception {
    setUp(kind);
    G1 other = scheme.newMessageHash().hash(new byte[] {2});
    TranslationKey toSelf = scheme.keys().reKey(alice.publicKey(), alice); // R = g2
    TranslationKey bobToSelf = scheme.keys().reKey(bob.publicKey(), bob);
    byte[] first = scheme.sign(alice, message, 2, random);
    byte[] second = scheme.sign(alice, message, 2, new StuckRandom(8));
    List<byte[]> atLevelThree =
        List.of(
            scheme.sign(alice, message, 3, random),
            scheme.sign(alice, other, 3, random),
            scheme.sign(bob, message, 3, random),
            scheme.sign(alice, message, 3, new StuckRandom(8)),
            scheme.reSign(toSelf, message, first, 3, random),
            scheme.reSign(toSelf, message, second, 3, random),
            scheme.reSign(bobToSelf, message, scheme.sign(bob, message, 2, random), 3, random),
            scheme.refresh(alice.publicKey(), message, first, 3, random),
            scheme.refresh(alice.publicKey(), message, second, 3, random));
    List<BigInteger> exponents = new ArrayList<>(List.of(fromEnd(first, 1), fromEnd(second, 1)));
    for (byte[] signature : atLevelThree) {
      exponents.addAll(List.of(fromEnd(signature, 1), fromEnd(signature, 2)));
    }
    assertThat(exponents).doesNotHaveDuplicates();
    assertThat(scheme.sign(alice, message, 2, random)).isEqualTo(first);
  }

  @ParameterizedTest
  @EnumSource
  void everyScalarIsWipedAfterUse(BaseKind kind) throws Exception {
    setUp(kind);
    StuckRandom watched = new StuckRandom(9);
    byte[] signature = scheme.sign(alice, message, 3, watched);
    assertThat(watched.lastFilled).containsOnly(0);
    scheme.reSign(aliceToBob, message, signature, 5, random);
    scheme.refresh(alice.publicKey(), message, signature, 3, random);
    assertThat(engine.secretsSeen).isNotEmpty().allSatisfy(s -> assertThat(s).containsOnly(0));
  }

  /** Among the others are R, and Waters' h^x and F(M)^r. */
  @ParameterizedTest
  @EnumSource
  void theOnlyPowersLeftAreInTheSignature(BaseKind kind) throws Exception {
    setUp(kind);
    engine.pointsSeen.clear();
    byte[] first = scheme.sign(alice, message, 1, random);
    byte[] third = scheme.reSign(aliceToBob, message, first, 3, random);
    HexFormat hex = HexFormat.of();
    assertThat(engine.pointsSeen.stream().filter(point -> !point.isIdentity()))
        .isNotEmpty()
        .allSatisfy(
            point ->
                assertThat(hex.formatHex(first) + hex.formatHex(third))
                    .contains(hex.formatHex(point.encode())));
  }

  @Test
  void aDestroyedReKeyLeavesNoPoint() throws Exception {
    setUp(BaseKind.BLS);
    engine.pointsSeen.clear();
    scheme.keys().reKey(alice.publicKey(), bob).destroy();
    scheme.keys().readTranslationKey(aliceToBob.secret().copy()).destroy();
    assertThat(engine.pointsSeen).hasSize(2).allMatch(Point::isIdentity);
  }

  @ParameterizedTest
  @EnumSource
  void destroyedKeysDoNothing(BaseKind kind) {
    setUp(kind);
    byte[] signature = scheme.sign(alice, message, 1, random);
    assertThat(alice.secret().isDestroyed()).isFalse();
    alice.secret().destroy();
    aliceToBob.destroy();
    assertThat(aliceToBob.secret().isDestroyed()).isTrue();
    assertThatThrownBy(() -> scheme.sign(alice, message, 1, random))
        .isInstanceOf(DestroyedException.class);
    assertThatThrownBy(() -> scheme.reSign(aliceToBob, message, signature, 2, random))
        .isInstanceOf(DestroyedException.class);
    assertThatThrownBy(aliceToBob::r).isInstanceOf(DestroyedException.class);
  }

  @Test
  void destroyingOverwritesTheBytes() {
    byte[] bytes = {1, 2, 3};
    SecretBytes secret = new SecretBytes(bytes);
    secret.destroy();
    secret.destroy();
    assertThat(bytes).containsOnly(0);
  }

  @Test
  void aGeneratorOfZerosMakesNoKey() {
    assertThatThrownBy(() -> Scheme.bls(engine).keys().generate(new StuckRandom(0)))
        .hasMessageContaining("broken");
  }

  @Test
  void aShortKeyIsForBlsAtLevelOne() throws Exception {
    setUp(BaseKind.BLS);
    byte[] x2 = Arrays.copyOf(alice.publicKey().encode(), VerifyingKey.SHORT_BYTES);
    VerifyingKey shortKey = scheme.keys().readVerifyingKey(x2);
    assertThat(scheme.verify(shortKey, message, scheme.sign(alice, message, 1, random))).isTrue();
    assertThat(scheme.verify(shortKey, message, scheme.sign(alice, message, 2, random))).isFalse();
    assertThatThrownBy(() -> Scheme.waters(engine).keys().readVerifyingKey(x2))
        .hasMessage("a public key has 144 bytes, not 96");
    assertThatThrownBy(() -> scheme.keys().readVerifyingKey(new byte[95]))
        .hasMessage("a public key has 144 or 96 bytes, not 95");
  }

  /** The logarithm of the signature's n-th last point of G2. */
  private static BigInteger fromEnd(byte[] signature, int n) {
    return new BigInteger(1, signature, signature.length - n * G2.BYTES, G2.BYTES);
  }
}
