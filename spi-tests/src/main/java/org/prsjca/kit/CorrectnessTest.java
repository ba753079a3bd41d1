package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.prsjca.ReKey;
import org.prsjca.spec.RawPrivateKeySpec;
import org.prsjca.spec.RawPublicKeySpec;
import org.prsjca.spec.ReKeyParameterSpec;

@AddLifecycleHook(Seeded.class)
class CorrectnessTest {
  private static final int PARTIES = 4;

  @Property(tries = 20)
  void aSignatureVerifiesHoweverItsMessageIsSplit(
      @ForAll Scheme scheme,
      @ForAll @IntRange(min = 1, max = 6) int level,
      @ForAll @Size(max = 300) byte[] message,
      @ForAll @Size(max = 5) List<@IntRange(max = 300) Integer> cuts,
      @ForAll long variant)
      throws Exception {
    Subject subject = new Subject(scheme, variant);
    KeyPair signer = subject.keyPair();
    byte[] signature = subject.sign(signer, message, level);
    assertThat(signature).hasSize(scheme.signatureBytes(level));

    Signature verifier = subject.signature(scheme.upTo(level));
    verifier.initVerify(signer.getPublic());
    int at = 0;
    for (int cut : cuts.stream().map(c -> Math.min(c, message.length)).sorted().toList()) {
      verifier.update(message, at, cut - at);
      at = cut;
    }
    verifier.update(message, at, message.length - at);
    assertThat(verifier.verify(signature)).isTrue();

    verifier.update(Arrays.copyOf(message, message.length + 1));
    assertThat(verifier.verify(signature)).isFalse();
  }

  /** Walks among four parties. One walk may be a chain, a cycle or a loop; two may fan in. */
  @Provide
  Arbitrary<List<List<Integer>>> graphs() {
    Arbitrary<List<Integer>> walk =
        Arbitraries.integers().between(0, PARTIES - 1).list().ofMinSize(2).ofMaxSize(5);
    List<List<List<Integer>>> shapes =
        List.of(
            List.of(List.of(0, 1, 2, 3)),
            List.of(List.of(0, 1, 0)),
            List.of(List.of(0, 0)),
            List.of(List.of(0, 2, 3), List.of(1, 2, 3)));
    return Arbitraries.oneOf(Arbitraries.of(shapes), walk.list().ofMinSize(1).ofMaxSize(2));
  }

  @Property(tries = 16)
  void everyPathVerifiesUnderItsLastKeyAndNoOther(
      @ForAll Scheme scheme,
      @ForAll("graphs") List<List<Integer>> paths,
      @ForAll @IntRange(min = 1, max = 2) int firstLevel,
      @ForAll @Size(max = 40) byte[] message,
      @ForAll long variant)
      throws Exception {
    Subject subject = new Subject(scheme, variant);
    List<KeyPair> parties = new ArrayList<>();
    while (parties.size() < PARTIES) {
      parties.add(subject.keyPair());
    }
    for (List<Integer> path : paths) {
      KeyPair holder = parties.get(path.get(0));
      byte[] signature = subject.sign(holder, message, firstLevel);
      for (int next : path.subList(1, path.size())) {
        signature = subject.reSign(subject.reKey(holder, parties.get(next)), message, signature);
        holder = parties.get(next);
      }
      assertThat(signature).hasSize(scheme.signatureBytes(firstLevel + path.size() - 1));
      for (KeyPair party : parties) {
        assertThat(subject.verifies(party.getPublic(), message, signature))
            .isEqualTo(party.equals(holder));
      }
    }
  }

  @Property(tries = 32)
  void hopLimitsHold(
      @ForAll Scheme scheme,
      @ForAll @IntRange(min = 1, max = 4) int limit,
      @ForAll @IntRange(min = 1, max = 4) int level)
      throws Exception {
    Subject subject = new Subject(scheme);
    KeyPair signer = subject.keyPair();
    byte[] signature = subject.sign(signer, Subject.MESSAGE, level);
    assertThat(subject.verifies(scheme.upTo(limit), signer.getPublic(), Subject.MESSAGE, signature))
        .isEqualTo(level <= limit);

    var spec = new ReKeyParameterSpec(subject.reKey(signer, signer));
    ThrowingCallable hop =
        () -> subject.apply(scheme.upTo(limit), spec, Subject.MESSAGE, signature);
    if (level < limit) {
      assertThatCode(hop).doesNotThrowAnyException();
    } else {
      assertThatThrownBy(hop).isInstanceOf(SignatureException.class).hasMessageContaining("level");
    }
  }

  @Property(tries = 16)
  void refreshingAndRaisingKeepValidity(
      @ForAll Scheme scheme,
      @ForAll @IntRange(min = 1, max = 3) int level,
      @ForAll @IntRange(max = 3) int raise,
      @ForAll @Size(max = 40) byte[] message,
      @ForAll long variant)
      throws Exception {
    Subject subject = new Subject(scheme, variant);
    KeyPair from = subject.keyPair();
    KeyPair to = subject.keyPair();
    byte[] signature = subject.sign(from, message, level);

    byte[] refreshed = subject.refresh(from.getPublic(), message, signature, level + raise);
    assertThat(refreshed).hasSize(scheme.signatureBytes(level + raise));
    assertThat(subject.verifies(from.getPublic(), message, refreshed)).isTrue();

    var spec = new ReKeyParameterSpec(subject.reKey(from, to), level + 1 + raise);
    byte[] translated = subject.apply(scheme.algorithm, spec, message, signature);
    assertThat(translated).hasSize(scheme.signatureBytes(level + 1 + raise));
    assertThat(subject.verifies(to.getPublic(), message, translated)).isTrue();
  }

  @Property(tries = 10)
  void everyEncodingRoundTrips(@ForAll Scheme scheme, @ForAll long variant) throws Exception {
    Subject subject = new Subject(scheme, variant);
    KeyFactory keys = subject.keys();
    KeyPair pair = subject.keyPair();
    PublicKey publicKey = pair.getPublic();
    ReKey reKey = subject.reKey(subject.keyPair(), pair);

    assertSame(
        publicKey, keys.generatePublic(keys.getKeySpec(publicKey, X509EncodedKeySpec.class)));
    assertSame(publicKey, keys.generatePublic(new RawPublicKeySpec(subject.raw(publicKey))));
    assertSame(
        pair.getPrivate(),
        keys.generatePrivate(new RawPrivateKeySpec(subject.raw(pair.getPrivate()))));
    for (PrivateKey secret : List.of(pair.getPrivate(), reKey)) {
      assertSame(secret, keys.generatePrivate(keys.getKeySpec(secret, PKCS8EncodedKeySpec.class)));
    }
    for (Key key : List.of(publicKey, pair.getPrivate(), reKey)) {
      assertSame(key, (Key) Serialization.read(Serialization.write(key)));
    }
    assertThat(reKey).isNotEqualTo(pair.getPrivate()).isNotEqualTo(subject.reKey(pair, pair));
  }

  private static void assertSame(Key original, Key copy) {
    assertThat(copy).isEqualTo(original).hasSameHashCodeAs(original);
    assertThat(copy.getEncoded()).isEqualTo(original.getEncoded());
    assertThat(copy instanceof ReKey).isEqualTo(original instanceof ReKey);
  }
}
