package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.prsjca.Combination.Verdict.INVALID;
import static org.prsjca.kit.Subject.MESSAGE;
import static org.prsjca.kit.Subject.NEW_MESSAGE;

import java.io.NotSerializableException;
import java.nio.ByteBuffer;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.InvalidParameterException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SignatureException;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.Quorum;
import org.prsjca.ReKeyShare;
import org.prsjca.ReSigner;
import org.prsjca.spec.QuorumParameterSpec;
import org.prsjca.spec.RawPrivateKeySpec;
import org.prsjca.spec.RawPublicKeySpec;
import org.prsjca.spec.ReKeyParameterSpec;
import org.prsjca.spec.RefreshParameterSpec;
import org.prsjca.spec.ShareParameterSpec;

/** Shares and quorums as keys, and the states of a ReSigner that uses them. */
class ThresholdContractTest {

  @SuppressWarnings("ArrayRecordComponent")
  private record ForeignShare(
      String getAlgorithm,
      String getFormat,
      byte[] getEncoded,
      int index,
      Quorum quorum,
      PublicKey from)
      implements ReKeyShare {}

  @SuppressWarnings("ArrayRecordComponent")
  private record ForeignQuorum(
      String getAlgorithm,
      String getFormat,
      byte[] getEncoded,
      int threshold,
      int shareCount,
      PublicKey to)
      implements Quorum {}

  @Rule("Shares and their quorum report their keys and numbers, and show no secret.")
  @ParameterizedTest
  @EnumSource
  void sharesAndTheirQuorumSayWhatTheyAre(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 2, 3);
    Quorum quorum = proxies.quorum;
    assertThat(quorum.threshold()).isEqualTo(2);
    assertThat(quorum.shareCount()).isEqualTo(3);
    assertThat(quorum.to()).isEqualTo(proxies.cast.bob.getPublic()).isNotEqualTo(quorum);
    assertThat(quorum.getAlgorithm()).isEqualTo(scheme.algorithm);
    assertThat(quorum.getFormat()).isEqualTo("X.509");
    assertThat(proxies.shares.stream().map(ReKeyShare::index)).containsExactly(1, 2, 3);
    assertThat(proxies.shares).doesNotHaveDuplicates();
    for (ReKeyShare share : proxies.shares) {
      assertThat(share.quorum()).isEqualTo(quorum);
      assertThat(share.from()).isEqualTo(proxies.cast.alice.getPublic());
      assertThat(share.getAlgorithm()).isEqualTo(scheme.algorithm);
      assertThat(share.getFormat()).isEqualTo("PKCS#8");
      assertThat(share.toString())
          .doesNotContainIgnoringCase(HexFormat.of().formatHex(Shamir.raw(share), 4, 10))
          .doesNotContain(Shamir.k(share).toString());
    }
    ReKeyShare ofAnotherSplit = proxies.subject.split(proxies.cast.aliceToBob, 2, 3).get(0);
    assertThat(ofAnotherSplit).isNotEqualTo(proxies.shares.get(0));
    assertThat(ofAnotherSplit.quorum()).isNotEqualTo(quorum);
  }

  @Rule("A share or quorum that is encoded and read again equals the original.")
  @ParameterizedTest
  @EnumSource
  void theyAreStoredLikeOtherKeys(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 2, 3);
    ReKeyShare share = proxies.shares.get(1);
    Quorum quorum = proxies.quorum;
    KeyFactory shares = KeyFactory.getInstance(scheme.shareOid(), Settings.provider());
    KeyFactory quorums = KeyFactory.getInstance(scheme.quorumOid(), Settings.provider());
    assertThat(
            List.of(
                shares.generatePrivate(shares.getKeySpec(share, PKCS8EncodedKeySpec.class)),
                proxies.subject.privateKey(scheme.shareOid(), Shamir.raw(share)),
                Serialization.read(Serialization.write(share))))
        .allSatisfy(
            copy ->
                assertThat(copy)
                    .isInstanceOf(ReKeyShare.class)
                    .isEqualTo(share)
                    .hasSameHashCodeAs(share));
    assertThat(
            List.of(
                quorums.generatePublic(quorums.getKeySpec(quorum, X509EncodedKeySpec.class)),
                Serialization.read(Serialization.write(quorum))))
        .allSatisfy(
            copy ->
                assertThat(copy)
                    .isInstanceOf(Quorum.class)
                    .isEqualTo(quorum)
                    .hasSameHashCodeAs(quorum));
    assertThatThrownBy(() -> shares.getKeySpec(share, RawPrivateKeySpec.class))
        .isInstanceOf(InvalidKeySpecException.class);
    assertThatThrownBy(() -> quorums.getKeySpec(quorum, RawPublicKeySpec.class))
        .isInstanceOf(InvalidKeySpecException.class);
  }

  @Rule("A share or quorum of another provider's class is judged by its encoding.")
  @ParameterizedTest
  @EnumSource
  void thoseOfOtherClassesAreTakenByTheirEncodingAlone(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 2, 2);
    Subject subject = proxies.subject;
    List<byte[]> partials = proxies.partials(1);
    byte[] input = subject.sign(proxies.cast.alice, MESSAGE, 1);
    partials.set(0, subject.partial(asShare(proxies, proxies.shares.get(0)), MESSAGE, input));
    proxies.assertSigned(subject.combine(asQuorum(proxies, proxies.quorum), MESSAGE, partials), 2);
  }

  @Rule("A share or quorum is refused where an ordinary key is needed.")
  @ParameterizedTest
  @EnumSource
  void noKeyServesAsAnotherKind(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 2, 2);
    Cast cast = proxies.cast;
    Subject subject = cast.subject;
    ReKeyShare share = proxies.shares.get(0);
    ReSigner reSigner = subject.reSigner(scheme.algorithm);
    List<ThrowingCallable> uses =
        List.of(
            () -> subject.signature(scheme.algorithm).initSign(share),
            () -> subject.signature(scheme.algorithm).initVerify(proxies.quorum),
            () -> subject.batch(scheme.algorithm).add(proxies.quorum, MESSAGE, new byte[0]),
            () -> reSigner.generateReKey(proxies.quorum, cast.bob.getPrivate()),
            () -> reSigner.generateReKey(cast.alice.getPublic(), share),
            () -> reSigner.split(new Cast(subject.otherScheme()).aliceToBob, 2, 2));
    uses.forEach(use -> assertThatThrownBy(use).isInstanceOf(InvalidKeyException.class));
  }

  @Rule("A split into t of n is refused unless 2 <= t <= n <= 64.")
  @ParameterizedTest
  @CsvSource({"1,3", "0,0", "-2,2", "4,3", "2,65", "258,259"})
  void aSplitOutsideTheBoundsIsRefused(int t, int n) throws Exception {
    Cast cast = new Proxies(Settings.anyScheme(), 2, 2).cast;
    assertThatThrownBy(() -> cast.subject.split(cast.aliceToBob, t, n))
        .isInstanceOf(InvalidParameterException.class);
  }

  @Rule("A destroyed share cannot be used or exported, but the other shares can.")
  @ParameterizedTest
  @EnumSource
  void aDestroyedShareIsGoneAndTheOthersLiveOn(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 2, 3);
    Cast cast = proxies.cast;
    Subject subject = cast.subject;
    ReKeyShare share = proxies.shares.get(0);
    byte[] secret = Arrays.copyOfRange(Shamir.raw(share), 1, 1 + Shamir.SCALAR_BYTES);
    byte[] input = subject.sign(cast.alice, MESSAGE, 1);
    ReSigner proxy = subject.ready(scheme.algorithm, new ShareParameterSpec(share), MESSAGE);

    share.destroy();
    cast.aliceToBob.destroy();
    assertThat(share.isDestroyed()).as("isDestroyed").isTrue();
    assertThat(ObjectGraph.holds(proxies.shares.toArray(), secret))
        .as("the shares still hold its secret")
        .isFalse();
    assertThatThrownBy(share::getEncoded).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> Serialization.write(share))
        .isInstanceOf(NotSerializableException.class);
    assertThatThrownBy(() -> proxy.reSign(input)).isInstanceOf(SignatureException.class);
    assertThatThrownBy(() -> proxy.init(new ShareParameterSpec(share)))
        .isInstanceOf(InvalidAlgorithmParameterException.class);
    assertThatThrownBy(() -> subject.split(cast.aliceToBob, 2, 3))
        .isInstanceOf(InvalidKeyException.class);
    List<byte[]> partials = proxies.partials(proxies.shares.subList(1, 3), MESSAGE, input);
    proxies.assertSigned(subject.combine(share.quorum(), MESSAGE, partials), 2);
  }

  @Rule("A ReSigner does only what its last init asked for, and starts each message afresh.")
  @ParameterizedTest
  @EnumSource
  void oneReSignerChangesItsRoleAndStartsEachMessageAfresh(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 2, 2);
    byte[] input = proxies.subject.sign(proxies.cast.alice, MESSAGE, 1);
    ReSigner reSigner = proxies.subject.reSigner(scheme.algorithm);
    List<byte[]> partials = new ArrayList<>();
    assertThatThrownBy(() -> reSigner.combine(partials)).isInstanceOf(SignatureException.class);

    for (ReKeyShare share : proxies.shares) {
      reSigner.init(new ShareParameterSpec(share));
      reSigner.update(NEW_MESSAGE);
      assertThatThrownBy(() -> reSigner.combine(partials)).isInstanceOf(SignatureException.class);
      for (byte b : MESSAGE) {
        reSigner.update(b);
      }
      partials.add(reSigner.reSign(input));
    }

    reSigner.init(new QuorumParameterSpec(proxies.quorum));
    reSigner.update(MESSAGE);
    assertThatThrownBy(() -> reSigner.reSign(input)).isInstanceOf(SignatureException.class);
    for (int round = 0; round < 2; round++) {
      reSigner.update(ByteBuffer.wrap(MESSAGE));
      proxies.assertSigned(reSigner.combine(partials), 2);
      reSigner.update(NEW_MESSAGE);
      assertThat(reSigner.combine(Arrays.asList(partials.get(0), null)).verdicts())
          .containsExactly(INVALID, INVALID);
    }

    reSigner.init(new ReKeyParameterSpec(proxies.cast.aliceToBob));
    assertThatThrownBy(() -> reSigner.combine(partials)).isInstanceOf(SignatureException.class);
  }

  @Rule("A refused init, or a split, leaves a ReSigner as it was.")
  @ParameterizedTest
  @EnumSource
  void aRefusedSpecOrASplitDisturbsNothing(Scheme scheme) throws Exception {
    Proxies proxies = new Proxies(scheme, 2, 2);
    Proxies other = new Proxies(proxies.subject.otherScheme(), 2, 2);
    Cast cast = proxies.cast;
    ReSigner combiner =
        cast.subject.ready(scheme.algorithm, new QuorumParameterSpec(proxies.quorum), MESSAGE);
    for (AlgorithmParameterSpec refused :
        List.of(
            new ShareParameterSpec(other.shares.get(0)),
            new ShareParameterSpec(asShare(proxies, cast.aliceToBob)),
            new QuorumParameterSpec(other.quorum),
            new QuorumParameterSpec(asQuorum(proxies, cast.bob.getPublic())),
            new RefreshParameterSpec(proxies.quorum, 2))) {
      assertThatThrownBy(() -> combiner.init(refused))
          .isInstanceOf(InvalidAlgorithmParameterException.class);
    }
    assertThat(combiner.split(cast.aliceToBob, 2, 4)).hasSize(4);
    proxies.assertSigned(combiner.combine(proxies.partials(1)), 2);
  }

  /** It has this key's encoding, and lies about the rest. */
  private static ReKeyShare asShare(Proxies proxies, PrivateKey key) {
    PublicKey carol = proxies.cast.carol.getPublic();
    return new ForeignShare(
        key.getAlgorithm(), "PKCS#8", key.getEncoded(), 9, proxies.quorum, carol);
  }

  private static Quorum asQuorum(Proxies proxies, PublicKey key) {
    PublicKey carol = proxies.cast.carol.getPublic();
    return new ForeignQuorum(key.getAlgorithm(), "X.509", key.getEncoded(), 1, 1, carol);
  }
}
