package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.prsjca.Combination.Verdict.GOOD;
import static org.prsjca.Combination.Verdict.INVALID;
import static org.prsjca.Combination.Verdict.NO_LEVEL_LEFT;
import static org.prsjca.Combination.Verdict.OTHER_INPUT;
import static org.prsjca.Combination.Verdict.REPEATED;
import static org.prsjca.kit.Proxies.assertMissing;
import static org.prsjca.kit.Subject.MESSAGE;
import static org.prsjca.kit.Subject.NEW_MESSAGE;

import java.math.BigInteger;
import java.security.PublicKey;
import java.security.SignatureException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.Combination;
import org.prsjca.Combination.Verdict;
import org.prsjca.Quorum;
import org.prsjca.ReKey;
import org.prsjca.ReKeyShare;
import org.prsjca.spec.QuorumParameterSpec;
import org.prsjca.spec.RawPublicKeySpec;
import org.prsjca.spec.ShareParameterSpec;

/** Any t of n proxies translate, fewer do not, and bad partials do no harm. */
class ThresholdTest {

  @Rule("The partials of any t of the n proxies combine to a valid signature.")
  @ParameterizedTest
  @EnumSource
  void anyTOfNTranslate(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 3, 5);
    List<List<byte[]>> byLevel =
        List.of(proxies.partials(1), proxies.partials(2), proxies.partials(3));
    int tried = 0;
    for (int a = 0; a < 5; a++) {
      for (int b = 0; b < a; b++) {
        for (int c = 0; c < b; c++) {
          int level = 1 + tried++ % 3;
          List<byte[]> p = byLevel.get(level - 1);
          Combination result = proxies.combine(p.get(b), p.get(a), p.get(c));
          proxies.assertSigned(result, level + 1);
          assertThat(result.verdicts()).containsExactly(GOOD, GOOD, GOOD);
        }
      }
    }
  }

  @Rule("Quorums from 2 of 2 to 64 of 64 work.")
  @ParameterizedTest
  @CsvSource({"BLS,2,2", "BLS,64,64", "WATERS,2,64"})
  void theSmallestAndLargestQuorumsWork(Scheme scheme, int t, int n) throws Exception {
    Proxies proxies = new Proxies(scheme, t, n);
    Subject subject = proxies.subject;
    List<ReKeyShare> last = new ArrayList<>(proxies.shares.subList(n - t, n));
    var stored = new PKCS8EncodedKeySpec(last.get(t - 1).getEncoded());
    last.set(t - 1, (ReKeyShare) subject.keys().generatePrivate(stored));
    List<byte[]> partials =
        proxies.partials(last, MESSAGE, subject.sign(proxies.cast.alice, MESSAGE, 1));
    proxies.assertSigned(subject.combine(last.get(t - 1).quorum(), MESSAGE, partials), 2);
  }

  @Rule("The shares of a re-key from an ordinary BLS key translate level 1 only.")
  @Test
  void aReKeyFromAShortKeySplitsForLevelOne() throws Exception {
    Proxies proxies = new Proxies(Scheme.BLS, 2, 3);
    Cast cast = proxies.cast;
    Subject subject = cast.subject;
    var x2 = new RawPublicKeySpec(Arrays.copyOf(subject.raw(cast.alice.getPublic()), G2.BYTES));
    PublicKey shortKey = subject.keys().generatePublic(x2);
    ReKey reKey = subject.reSigner("PRS-BLS").generateReKey(shortKey, cast.bob.getPrivate());
    List<ReKeyShare> shares = subject.split(reKey, 2, 3);
    Quorum quorum = shares.get(0).quorum();
    assertThat(Shamir.raw(quorum)).hasSize(242 + 2 * 96);

    List<byte[]> partials = proxies.partials(shares, MESSAGE, subject.sign(cast.alice, MESSAGE, 1));
    partials.set(0, proxies.partials(2).get(0));
    Combination result = subject.combine(quorum, MESSAGE, partials);
    proxies.assertSigned(result, 2);
    assertThat(result.verdicts()).containsExactly(INVALID, GOOD, GOOD);
    byte[] second = subject.sign(cast.alice, MESSAGE, 2);
    assertThatThrownBy(() -> subject.partial(shares.get(0), MESSAGE, second))
        .isInstanceOf(SignatureException.class);
  }

  @Rule("Fewer than t partials give no signature, and the result says how many are missing.")
  @ParameterizedTest
  @EnumSource
  void tooFewPartialsSayHowManyAreMissing(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 3, 3);
    List<byte[]> partials = proxies.partials(1);
    for (int count = 0; count < 3; count++) {
      Combination result =
          proxies.subject.combine(proxies.quorum, MESSAGE, partials.subList(0, count));
      assertMissing(result, 3 - count);
      assertThat(result.verdicts()).isEqualTo(Collections.nCopies(count, GOOD));
    }
  }

  /** With a_0 and Alice's key, W gives the point that signs anything. They try what they have. */
  @Rule("Alice and fewer than t proxies cannot sign as Bob.")
  @ParameterizedTest
  @EnumSource
  void fewerThanTProxiesAndAliceCannotSign(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 3, 5);
    List<ReKeyShare> two = proxies.shares.subList(0, 2);
    BigInteger ifAllCoefficientsAreEqual =
        Shamir.k(two.get(0)).multiply(BigInteger.valueOf(3).modInverse(Paper.Q));
    for (BigInteger guess :
        List.of(
            BigInteger.ONE,
            Shamir.k(two.get(0)),
            Shamir.interpolate(two),
            ifAllCoefficientsAreEqual)) {
      assertThat(signsWith(proxies, guess)).as("two shares and Alice's key sign as Bob").isFalse();
    }
    assertThat(signsWith(proxies, Shamir.interpolate(proxies.shares.subList(2, 5))))
        .as("three shares give the re-key back")
        .isTrue();
  }

  @Rule("A proxy makes no partial of an invalid signature.")
  @ParameterizedTest
  @EnumSource
  void aProxyVerifiesItsInput(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 2, 2);
    Subject subject = proxies.subject;
    for (byte[] input :
        List.of(
            subject.sign(proxies.cast.alice, NEW_MESSAGE, 1),
            subject.sign(proxies.cast.carol, MESSAGE, 2))) {
      assertThatThrownBy(() -> subject.partial(proxies.shares.get(0), MESSAGE, input))
          .isInstanceOf(SignatureException.class);
    }
  }

  @Rule("A forged partial is called INVALID, and the good ones still combine.")
  @ParameterizedTest
  @EnumSource
  void aForgedPartialDoesNoHarm(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 2, 3);
    List<byte[]> good = proxies.partials(2);
    Points first = proxies.signatureIn(good.get(0));
    for (byte[] forged :
        List.of(
            Shamir.partial(1, first.withG1(0, first.s0().times(G1.GENERATOR)).encode()),
            Shamir.partial(1, first.withG1(0, first.s0().times(G1.TORSION)).encode()),
            Shamir.partial(1, first.withG1(0, G1.IDENTITY).encode()),
            Shamir.partial(3, first.encode()),
            Shamir.partial(0, first.encode()),
            Shamir.partial(4, first.encode()),
            Shamir.partial(129, first.encode()),
            first.encode(),
            new byte[0])) {
      assertHarmless(proxies, forged, INVALID, good);
    }
  }

  /** The sum of the two is right, so only weights can tell. */
  @Rule("Two invalid partials are refused, even if their errors cancel.")
  @ParameterizedTest
  @EnumSource
  void errorsInTwoPartialsDoNotCancel(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 2, 2);
    List<byte[]> good = proxies.partials(1);
    Points a = proxies.signatureIn(good.get(0));
    Points b = proxies.signatureIn(good.get(1));
    Combination result =
        proxies.combine(
            Shamir.partial(1, a.withG1(0, a.s0().times(G1.GENERATOR)).encode()),
            Shamir.partial(2, b.withG1(0, b.s0().times(G1.GENERATOR.inverse())).encode()));
    assertThat(result.verdicts()).containsExactly(INVALID, INVALID);
    assertMissing(result, 2);
  }

  @Rule("Several partials from one share count as one.")
  @ParameterizedTest
  @EnumSource
  void aRepeatedPartialCountsOnce(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 2, 3);
    byte[] first = proxies.partials(1).get(0);
    List<byte[]> again = proxies.partials(1); // in Waters, other bytes
    assertMissing(proxies.combine(first, first, again.get(0)), 1);
    Combination result = proxies.combine(first, first, again.get(0), again.get(2));
    proxies.assertSigned(result, 2);
    assertThat(result.verdicts()).containsExactly(GOOD, REPEATED, REPEATED, GOOD);
  }

  @Rule("A partial of another split, message or scheme is INVALID, and does no harm.")
  @ParameterizedTest
  @EnumSource
  void aForeignPartialDoesNoHarm(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 2, 3);
    Cast cast = proxies.cast;
    Subject subject = cast.subject;
    byte[] input = subject.sign(cast.alice, MESSAGE, 2);
    ReKeyShare ofAnotherSplit = subject.split(cast.aliceToBob, 2, 3).get(0);
    byte[] onAnotherMessage = subject.sign(cast.alice, NEW_MESSAGE, 2);
    List<byte[]> good = proxies.partials(proxies.shares, MESSAGE, input);
    for (byte[] foreign :
        List.of(
            subject.partial(ofAnotherSplit, MESSAGE, input),
            subject.partial(proxies.shares.get(0), NEW_MESSAGE, onAnotherMessage),
            new Proxies(subject.otherScheme(), 2, 3).partials(2).get(0))) {
      assertHarmless(proxies, foreign, INVALID, good);
    }
  }

  @Rule("A partial of another signature is called OTHER_INPUT, and does no harm.")
  @ParameterizedTest
  @EnumSource
  void aPartialOfAnotherInputDoesNoHarm(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 2, 3);
    List<byte[]> good = proxies.partials(2);
    for (int level : new int[] {2, 1, 3}) {
      assertHarmless(proxies, proxies.partials(level).get(0), OTHER_INPUT, good);
    }
  }

  @Rule("If two inputs have enough partials, the one at the lower level is combined.")
  @ParameterizedTest
  @EnumSource
  void ofTwoFullGroupsTheLowerLevelWins(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 2, 3);
    List<byte[]> all = new ArrayList<>(proxies.partials(2));
    all.addAll(proxies.partials(1).subList(0, 2));
    Combination result = proxies.subject.combine(proxies.quorum, MESSAGE, all);
    proxies.assertSigned(result, 2);
    assertThat(result.verdicts())
        .containsExactly(OTHER_INPUT, OTHER_INPUT, OTHER_INPUT, GOOD, GOOD);
  }

  @Rule("A name that ends in -Ln neither makes nor combines partials for a higher level.")
  @ParameterizedTest
  @EnumSource
  void theAlgorithmsNameBoundsTheLevel(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 2, 2);
    Subject subject = proxies.subject;
    var share = new ShareParameterSpec(proxies.shares.get(0));
    byte[] second = subject.sign(proxies.cast.alice, MESSAGE, 2);
    assertThat(subject.apply(scheme.upTo(3), share, MESSAGE, second))
        .hasSize(1 + second.length)
        .startsWith(1);
    assertThatThrownBy(() -> subject.apply(scheme.upTo(2), share, MESSAGE, second))
        .isInstanceOf(SignatureException.class);

    var quorum = new QuorumParameterSpec(proxies.quorum);
    List<byte[]> partials = proxies.partials(2);
    proxies.assertSigned(subject.ready(scheme.upTo(3), quorum, MESSAGE).combine(partials), 3);
    Combination tooHigh = subject.ready(scheme.upTo(2), quorum, MESSAGE).combine(partials);
    assertMissing(tooHigh, 2);
    assertThat(tooHigh.verdicts()).containsExactly(NO_LEVEL_LEFT, NO_LEVEL_LEFT);
  }

  /** The proof needs each Waters partial to have an r that Alice did not choose. */
  @Rule("A Waters partial has randomness of its own, and a BLS partial has none.")
  @ParameterizedTest
  @EnumSource
  void aWatersPartialHasFreshRandomness(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 2, 2);
    ReKeyShare share = proxies.shares.get(0);
    Points input = proxies.cast.signed(proxies.cast.alice, MESSAGE, 1);
    Points partial = proxies.signatureIn(proxies.subject.partial(share, MESSAGE, input.encode()));
    assertThat(partial.s0().equals(input.s0().pow(Shamir.k(share))))
        .as("s0 is just raised to k_i")
        .isEqualTo(scheme == Scheme.BLS);
  }

  /** The stray comes first and names share 1, before the true partials of shares 1 and 2. */
  private static void assertHarmless(
      Proxies proxies, byte[] stray, Verdict verdict, List<byte[]> good) throws Exception {
    assertMissing(proxies.combine(stray, good.get(1)), 1);
    Combination result = proxies.combine(stray, good.get(0), good.get(1));
    assertThat(result.verdicts()).containsExactly(verdict, GOOD, GOOD);
    proxies.assertSigned(result, 3);
  }

  private static boolean signsWith(Proxies proxies, BigInteger a0) throws Exception {
    Cast cast = proxies.cast;
    BigInteger inverse = a0.multiply(cast.secretOf(cast.alice)).modInverse(Paper.Q);
    return cast.signsAsBob(Shamir.w(proxies.quorum).pow(inverse));
  }
}
