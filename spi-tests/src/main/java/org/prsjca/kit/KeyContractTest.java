package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.prsjca.kit.Subject.MESSAGE;

import java.io.NotSerializableException;
import java.math.BigInteger;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.ReSigner;
import org.prsjca.spec.RawPrivateKeySpec;
import org.prsjca.spec.ReKeyParameterSpec;

class KeyContractTest {
  private static final int THREADS = 32;

  /** As the JDK's certificates hand keys over: another class, and a name in upper case. */
  @SuppressWarnings("ArrayRecordComponent")
  private record ForeignPublic(String getAlgorithm, String getFormat, byte[] getEncoded)
      implements PublicKey {}

  @SuppressWarnings("ArrayRecordComponent")
  private record ForeignPrivate(String getAlgorithm, String getFormat, byte[] getEncoded)
      implements PrivateKey {}

  @Rule("A key of another provider's class is judged by its encoding.")
  @ParameterizedTest
  @EnumSource
  void keysOfOtherClassesAreTakenByTheirEncoding(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    Subject subject = cast.subject;
    String name = scheme.algorithm.toUpperCase(Locale.ROOT);
    KeyPair foreign =
        new KeyPair(
            new ForeignPublic(name, "X.509", cast.alice.getPublic().getEncoded()),
            new ForeignPrivate(name, "PKCS#8", cast.alice.getPrivate().getEncoded()));
    subject.assertAccepts(foreign.getPublic(), MESSAGE, subject.sign(foreign, MESSAGE, 2));
    assertThat(subject.reKey(foreign, foreign)).isEqualTo(subject.reKey(cast.alice, cast.alice));
    assertThat(subject.keys().translateKey(foreign.getPublic())).isEqualTo(cast.alice.getPublic());
    assertThat(subject.keys().translateKey(foreign.getPrivate()))
        .isEqualTo(cast.alice.getPrivate());

    var disguised =
        new KeyPair(
            foreign.getPublic(), new ForeignPrivate(name, "PKCS#8", cast.aliceToBob.getEncoded()));
    assertThatThrownBy(() -> subject.sign(disguised, MESSAGE, 1))
        .isInstanceOf(InvalidKeyException.class);
  }

  @Rule("A key of another scheme or algorithm gives an InvalidKeyException.")
  @ParameterizedTest
  @EnumSource
  void keysOfOtherSchemesAndAlgorithmsAreRefused(Scheme scheme) throws Exception {
    Subject subject = new Subject(scheme);
    KeyPair own = subject.keyPair();
    for (KeyPair other :
        List.of(
            subject.otherScheme().keyPair(),
            KeyPairGenerator.getInstance("EC").generateKeyPair(),
            KeyPairGenerator.getInstance("Ed25519").generateKeyPair())) {
      List<ThrowingCallable> uses =
          List.of(
              () -> subject.sign(other, MESSAGE, 1),
              () -> subject.verifies(other.getPublic(), MESSAGE, new byte[0]),
              () -> subject.reKey(own, other),
              () -> subject.reKey(other, own),
              () -> subject.keys().translateKey(other.getPublic()),
              () -> subject.keys().translateKey(other.getPrivate()));
      uses.forEach(use -> assertThatThrownBy(use).isInstanceOf(InvalidKeyException.class));
    }
  }

  @Rule("A destroyed key or re-key cannot be used or exported, but its public key can.")
  @ParameterizedTest
  @EnumSource
  void aDestroyedKeyIsGoneAndItsPublicKeyLivesOn(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    Subject subject = cast.subject;
    byte[] signature = subject.sign(cast.alice, MESSAGE, 1);
    Signature signer = subject.signature(scheme.algorithm);
    signer.initSign(cast.alice.getPrivate());
    ReSigner proxy = subject.reSigner(scheme.algorithm);
    proxy.init(new ReKeyParameterSpec(cast.aliceToBob));
    proxy.update(MESSAGE);

    for (PrivateKey key : List.of(cast.alice.getPrivate(), cast.aliceToBob)) {
      int hash = key.hashCode();
      key.destroy();
      assertThat(key.isDestroyed()).as("isDestroyed").isTrue();
      assertThat(key.hashCode()).isEqualTo(hash);
      assertThatThrownBy(key::getEncoded).isInstanceOf(IllegalStateException.class);
      assertThatThrownBy(() -> Serialization.write(key))
          .isInstanceOf(NotSerializableException.class);
      assertThatThrownBy(() -> subject.keys().getKeySpec(key, PKCS8EncodedKeySpec.class))
          .isInstanceOf(InvalidKeySpecException.class);
    }
    assertThatThrownBy(signer::sign).isInstanceOf(SignatureException.class);
    assertThatThrownBy(() -> proxy.reSign(signature)).isInstanceOf(SignatureException.class);
    assertThatThrownBy(() -> signer.initSign(cast.alice.getPrivate()))
        .isInstanceOf(InvalidKeyException.class);
    assertThatThrownBy(() -> proxy.init(new ReKeyParameterSpec(cast.aliceToBob)))
        .isInstanceOf(InvalidAlgorithmParameterException.class);
    subject.assertAccepts(cast.alice.getPublic(), MESSAGE, signature);
    subject.assertAccepts(cast.aliceToBob.from(), MESSAGE, signature);
  }

  @Rule("destroy overwrites the secret bytes of a key or re-key.")
  @ParameterizedTest
  @EnumSource
  void noEncodingOfADestroyedKeyRemainsInIt(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    Map<PrivateKey, byte[]> secrets =
        Map.of(
            cast.alice.getPrivate(),
            cast.subject.raw(cast.alice.getPrivate()),
            cast.aliceToBob,
            KeyPoints.r(cast.aliceToBob).encode());
    for (Map.Entry<PrivateKey, byte[]> entry : secrets.entrySet()) {
      PrivateKey key = entry.getKey();
      assertThat(key.getEncoded()).containsSequence(entry.getValue()); // fills any cache
      assumeTrue(ObjectGraph.holds(key, entry.getValue()), "the key keeps no bytes on the heap");
      key.destroy();
      assertThat(ObjectGraph.holds(key, entry.getValue()))
          .as("the key still holds its secret")
          .isFalse();
    }
  }

  @Rule("toString shows no secret of a key or re-key.")
  @ParameterizedTest
  @EnumSource
  void toStringShowsNoSecret(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    String text = cast.alice.getPrivate() + " " + cast.aliceToBob;
    for (byte[] secret :
        List.of(cast.subject.raw(cast.alice.getPrivate()), KeyPoints.r(cast.aliceToBob).encode())) {
      assertThat(text)
          .doesNotContainIgnoringCase(HexFormat.of().formatHex(secret, 4, 10))
          .doesNotContain(new BigInteger(1, secret).toString(), Arrays.toString(secret));
    }
  }

  @Rule("Changing an array that a key or spec took or gave does not change it.")
  @ParameterizedTest
  @EnumSource
  void arraysAreCopiedInAndOut(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    Subject subject = cast.subject;
    for (Key key : List.of(cast.alice.getPublic(), cast.alice.getPrivate(), cast.aliceToBob)) {
      byte[] before = key.getEncoded().clone();
      Arrays.fill(key.getEncoded(), (byte) 0);
      assertThat(key.getEncoded()).isEqualTo(before);
    }
    byte[] raw = subject.raw(cast.bob.getPrivate());
    var spec = new RawPrivateKeySpec(raw);
    Arrays.fill(raw, (byte) 0);
    Arrays.fill(spec.getEncoded(), (byte) 0);
    subject.keys().generatePrivate(spec).destroy();
    assertThat(subject.keys().generatePrivate(spec)).isEqualTo(cast.bob.getPrivate());
  }

  @Rule("Many threads can use one key and one re-key at once.")
  @ParameterizedTest
  @EnumSource
  void oneKeyServesManyThreads(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    CyclicBarrier start = new CyclicBarrier(THREADS);
    List<Callable<Boolean>> workers = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      Subject own = new Subject(scheme, i);
      byte[] message = {(byte) i};
      workers.add(
          () -> {
            start.await();
            byte[] translated =
                own.reSign(cast.aliceToBob, message, own.sign(cast.alice, message, 1));
            return own.verifies(cast.bob.getPublic(), message, translated);
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      for (Future<Boolean> result : pool.invokeAll(workers)) {
        assertThat(result.get()).as("a thread's translation verifies").isTrue();
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
