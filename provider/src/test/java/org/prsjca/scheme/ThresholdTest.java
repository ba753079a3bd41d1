package org.prsjca.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.curve.G1;
import org.prsjca.curve.G2;
import org.prsjca.curve.MalformedException;
import org.prsjca.curve.Scalar;

/** Threshold proxies on the toy group, where every exponent can be read off. */
class ThresholdTest {
  private static final BigInteger Q = ToyEngine.LARGE_PRIME;

  private final SecureRandom random = new StuckRandom(7);
  private ToyEngine engine = new ToyEngine(Q);
  private Scheme scheme;
  private Threshold threshold;
  private G1 message;
  private SigningKey alice;
  private SigningKey bob;
  private TranslationKey aliceToBob;

  private void setUp(BaseKind kind) {
    scheme = kind.on(engine);
    threshold = new Threshold(scheme);
    message = scheme.newMessageHash().hash(new byte[] {1});
    alice = scheme.keys().generate(new StuckRandom(1));
    bob = scheme.keys().generate(new StuckRandom(2));
    aliceToBob = scheme.keys().reKey(alice.publicKey(), bob);
  }

  @ParameterizedTest
  @CsvSource({"BLS,2,2,1", "BLS,2,64,63", "BLS,64,64,3", "WATERS,33,64,1", "WATERS,5,9,4"})
  void theLastSharesTranslateOnceStoredAndRead(BaseKind kind, int t, int n, int level)
      throws Exception {
    setUp(kind);
    List<ShareKey> read = new ArrayList<>();
    for (ShareKey share : split(t, n).subList(n - t, n)) {
      read.add(scheme.thresholdKeys().readShare(share.secret().copy()));
    }
    QuorumKey quorum = scheme.thresholdKeys().readQuorum(read.get(0).quorum().encode());
    byte[] byBob = threshold.combine(quorum, partials(read, level), random);
    assertThat(scheme.levelOf(byBob.length)).hasValue(level + 1);
    assertThat(scheme.verify(bob.publicKey(), message, byBob)).isTrue();
  }

  @Test
  void thePolynomialCarriesThroughEveryByte() {
    byte[] largest = BigIntegers.asUnsignedByteArray(Scalar.BYTES, Q.subtract(BigInteger.ONE));
    try (Secrets secrets = new Secrets(engine, () -> new Hedge(largest, random, "test"))) {
      Polynomial f = new Polynomial(secrets, 64);
      f.coefficients().forEach(a -> System.arraycopy(largest, 0, a.bytes(), 0, Scalar.BYTES));
      for (int z = 1; z <= 64; z++) {
        BigInteger sumOfPowers =
            IntStream.range(0, 64)
                .mapToObj(BigInteger.valueOf(z)::pow)
                .reduce(BigInteger.ZERO, BigInteger::add);
        assertThat(new BigInteger(1, f.at(z).bytes())).isEqualTo(sumOfPowers.negate().mod(Q));
      }
    }
  }

  /** One draw gives f(2) = 1 + 2 · 3 = 0 in the group of order 7, and one coefficient is zero. */
  @Test
  void aSplitDrawsAgainRatherThanUseZero() {
    engine = new ToyEngine(BigInteger.valueOf(7));
    setUp(BaseKind.BLS);
    PrimitiveIterator.OfInt draws = IntStream.of(1, 3, 0, 1, 1).iterator();
    engine.script(draws::nextInt);
    assertThat(split(2, 3).stream().map(share -> new BigInteger(1, share.k().bytes()).intValue()))
        .containsExactly(2, 3, 4);
  }

  @ParameterizedTest
  @CsvSource({"1,3", "0,0", "-1,2", "4,3", "2,65", "258,259"})
  void theSizeIsBounded(int t, int n) {
    setUp(BaseKind.BLS);
    assertThatThrownBy(() -> split(t, n)).hasMessageEndingWith("not " + t + " of " + n);
  }

  @Test
  void aStuckGeneratorGivesUnrelatedSplits() {
    setUp(BaseKind.BLS);
    TranslationKey toAlice = scheme.keys().reKey(alice.publicKey(), alice);
    List<List<ShareKey>> splits =
        List.of(
            split(2, 3),
            split(2, 4),
            split(3, 3),
            scheme.thresholdKeys().split(toAlice, 2, 3, random),
            scheme.thresholdKeys().split(aliceToBob, 2, 3, new StuckRandom(8)));
    assertThat(splits.stream().map(s -> log(s.get(0).quorum().w().from().x2())))
        .doesNotHaveDuplicates();
  }

  /** A proxy that used one r' twice would give away h^(x · k_i), which makes any partial. */
  @Test
  void aStuckGeneratorRepeatsNoWatersScalar() throws Exception {
    setUp(BaseKind.WATERS);
    G1 other = scheme.newMessageHash().hash(new byte[] {2});
    List<BigInteger> drawn = new ArrayList<>();
    for (ShareKey share : split(2, 2)) {
      for (G1 signed : List.of(message, other)) {
        for (int seed = 0; seed < 2; seed++) {
          byte[] input = scheme.sign(alice, signed, 1, new StuckRandom(seed));
          byte[] partial = threshold.partial(share, signed, input, random);
          BigInteger k = new BigInteger(1, share.k().bytes());
          drawn.add(s1(partial).subtract(s1(input).multiply(k)).mod(Q));
        }
      }
    }
    assertThat(drawn).doesNotHaveDuplicates().doesNotContain(BigInteger.ZERO);
  }

  @ParameterizedTest
  @EnumSource
  void everyScalarIsWipedAfterUse(BaseKind kind) throws Exception {
    setUp(kind);
    List<ShareKey> shares = split(3, 3);
    scheme.thresholdKeys().readShare(shares.get(0).secret().copy());
    threshold.combine(shares.get(0).quorum(), partials(shares, 3), random);
    assertThat(engine.secretsSeen).isNotEmpty().allSatisfy(s -> assertThat(s).containsOnly(0));
  }

  @ParameterizedTest
  @EnumSource
  void anInvalidInputAndADestroyedShareAreRefused(BaseKind kind) {
    setUp(kind);
    ShareKey share = split(2, 2).get(0);
    byte[] byBob = scheme.sign(bob, message, 1, random);
    assertThatThrownBy(() -> threshold.partial(share, message, byBob, random))
        .isInstanceOf(InvalidSignatureException.class);
    share.secret().destroy();
    assertThatThrownBy(() -> partials(List.of(share), 1)).isInstanceOf(DestroyedException.class);
  }

  @Test
  void onlyTAgreeingPartialsAreCombined() throws Exception {
    setUp(BaseKind.BLS);
    List<ShareKey> shares = split(2, 3);
    List<Partial> low = partials(shares, 1);
    List<Partial> high = partials(shares, 2);
    for (List<Partial> wrong :
        List.of(
            low,
            low.subList(0, 1),
            List.of(low.get(0), low.get(0)),
            List.of(low.get(0), low.get(1), low.get(0)),
            List.of(low.get(0), high.get(1)))) {
      assertThatThrownBy(() -> threshold.combine(shares.get(0).quorum(), wrong, random))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void checkingTakesPairingsInProportionToThePartials() throws Exception {
    setUp(BaseKind.BLS);
    ShareKey share = split(2, 2).get(0);
    byte[] good = threshold.partial(share, message, scheme.sign(alice, message, 2, random), random);
    byte[] bad = good.clone();
    bad[G1.BYTES] ^= 1;
    Map<Integer, Integer> pairings = new HashMap<>();
    for (int count : new int[] {256, 1024}) {
      List<byte[]> partials =
          IntStream.range(0, count).mapToObj(i -> i % 2 == 0 ? good : bad).toList();
      engine.checks.clear();
      List<Optional<Partial>> answers = threshold.check(share.quorum(), message, partials);
      for (int i = 0; i < count; i++) {
        assertThat(answers.get(i).isPresent()).isEqualTo(i % 2 == 0);
      }
      pairings.put(count, engine.checks.stream().mapToInt(Integer::intValue).sum());
    }
    assertThat(pairings.get(1024)).isEqualTo(4 * pairings.get(256));
  }

  /** With k_i = 0, the Waters pair (F(M)^r, g2^r) would verify, and anyone can make it. */
  @Test
  void aShareThatADealerMadeZeroHasNoPartials() throws Exception {
    setUp(BaseKind.WATERS);
    QuorumKey honest = split(2, 2).get(0).quorum();
    VerifyingKey c0 = honest.w().from();
    var minusOne =
        new Scalar(BigIntegers.asUnsignedByteArray(Scalar.BYTES, Q.subtract(BigInteger.ONE)));
    QuorumKey quorum = new QuorumKey(2, honest.w(), List.of(c0, c0.pow(minusOne)));
    byte[] partial =
        org.bouncycastle.util.Arrays.concatenate(
            new byte[] {1}, message.encode(), engine.g2().encode());
    assertThat(threshold.check(quorum, message, List.of(partial)).get(0)).isEmpty();
    var zero = new ShareKey(1, new Scalar(new byte[Scalar.BYTES]), quorum, alice.publicKey());
    assertThatThrownBy(() -> scheme.thresholdKeys().readShare(zero.secret().copy()))
        .hasMessage("the quorum has no share 1");
  }

  @ParameterizedTest
  @CsvSource({"2", "3", "64"})
  void readingAQuorumTakesOneCheck(int t) throws Exception {
    setUp(BaseKind.BLS);
    byte[] raw = split(t, 64).get(0).quorum().encode();
    engine.checks.clear();
    scheme.thresholdKeys().readQuorum(raw);
    assertThat(engine.checks).hasSize(1);
  }

  @Test
  void aQuorumOfShortKeysHasOnlyItsOwnKeyAndWToCheck() throws Exception {
    setUp(BaseKind.BLS);
    VerifyingKey from = scheme.keys().readVerifyingKey(alice.publicKey().x2().encode());
    aliceToBob = scheme.keys().reKey(from, bob);
    byte[] raw = split(2, 2).get(0).quorum().encode();
    assertThat(scheme.thresholdKeys().readQuorum(raw).encode()).isEqualTo(raw);
    assertThatThrownBy(() -> scheme.thresholdKeys().readQuorum(plus(raw, 2 + G2.BYTES, 1)))
        .hasMessage("the quorum does not lead to its public key");
  }

  /** Each point in turn is off by one, alone or with another whose error would cancel it. */
  @Test
  void noErrorInAQuorumHidesInTheFold() {
    setUp(BaseKind.BLS);
    byte[] raw = split(5, 5).get(0).quorum().encode();
    List<Integer> pointEnds = new ArrayList<>(List.of(2 + G2.BYTES));
    for (int end = pointEnds.get(0); end < raw.length; end += VerifyingKey.BYTES) {
      pointEnds.addAll(List.of(end + G2.BYTES, end + VerifyingKey.BYTES));
    }
    for (int first : pointEnds) {
      byte[] oneOff = plus(raw, first, 1);
      assertThatThrownBy(() -> scheme.thresholdKeys().readQuorum(oneOff))
          .hasMessageContaining(first == pointEnds.get(0) ? "does not lead to" : "two halves");
      for (int second : pointEnds) {
        if (second != first) {
          assertThatThrownBy(() -> scheme.thresholdKeys().readQuorum(plus(oneOff, second, -1)))
              .isInstanceOf(MalformedException.class);
        }
      }
    }
  }

  /** Whoever knew the weights before he chose the points could make errors cancel. */
  @Test
  void theWeightsOfAQuorumDependOnItsLastKey() throws Exception {
    setUp(BaseKind.BLS);
    byte[] raw = split(2, 2).get(0).quorum().encode();
    engine.exponents.clear();
    scheme.thresholdKeys().readQuorum(raw);
    scheme.thresholdKeys().readQuorum(plus(plus(raw, raw.length, 1), raw.length - G1.BYTES, 1));
    assertThat(engine.exponents).filteredOn(weight -> weight.bitLength() > 100).hasSize(2 * 3);
  }

  /** Adds to the logarithm of the point that ends at this offset. */
  private static byte[] plus(byte[] raw, int end, int amount) {
    int start = end - Scalar.BYTES;
    BigInteger log = new BigInteger(1, raw, start, Scalar.BYTES).add(BigInteger.valueOf(amount));
    byte[] changed = raw.clone();
    BigIntegers.asUnsignedByteArray(log, changed, start, Scalar.BYTES);
    return changed;
  }

  @Test
  void aShareHasOneEncoding() {
    setUp(BaseKind.BLS);
    ShareKey share = split(2, 2).get(0);
    BigInteger unreduced = new BigInteger(1, share.k().bytes()).add(Q);
    byte[] raw = share.secret().copy();
    BigIntegers.asUnsignedByteArray(unreduced, raw, 1, Scalar.BYTES);
    assertThatThrownBy(() -> scheme.thresholdKeys().readShare(raw))
        .hasMessage("the share is not in 1..q-1");
  }

  @ParameterizedTest
  @EnumSource
  void everyOtherLengthIsRefused(BaseKind kind) {
    setUp(kind);
    ShareKey share = split(2, 2).get(0);
    byte[] rawShare = share.secret().copy();
    byte[] rawQuorum = share.quorum().encode();
    for (int length = 0; length < 1000; length++) {
      byte[] otherShare = Arrays.copyOf(rawShare, length);
      byte[] otherQuorum = Arrays.copyOf(rawQuorum, length);
      if (length != rawShare.length) {
        assertThatThrownBy(() -> scheme.thresholdKeys().readShare(otherShare))
            .isInstanceOf(MalformedException.class);
      }
      if (length != rawQuorum.length) {
        assertThatThrownBy(() -> scheme.thresholdKeys().readQuorum(otherQuorum))
            .isInstanceOf(MalformedException.class);
      }
    }
  }

  private List<ShareKey> split(int t, int n) {
    return scheme.thresholdKeys().split(aliceToBob, t, n, random);
  }

  private List<Partial> partials(List<ShareKey> shares, int level)
      throws InvalidSignatureException {
    byte[] byAlice = scheme.sign(alice, message, level, random);
    List<byte[]> partials = new ArrayList<>();
    for (ShareKey share : shares) {
      partials.add(threshold.partial(share, message, byAlice, random));
    }
    return threshold.check(shares.get(0).quorum(), message, partials).stream()
        .map(Optional::orElseThrow)
        .toList();
  }

  private static BigInteger log(G2 point) {
    return new BigInteger(1, point.encode());
  }

  /** At level 1, it is the last point. */
  private static BigInteger s1(byte[] bytes) {
    return new BigInteger(1, bytes, bytes.length - G2.BYTES, G2.BYTES);
  }
}
