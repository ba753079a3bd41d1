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
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.prsjca.ReKey;
import org.prsjca.spec.RawPrivateKeySpec;
import org.prsjca.spec.RawPublicKeySpec;
import org.prsjca.spec.ReKeyParameterSpec;

class CorrectnessTest {

  @Rule("A signature verifies for its message, however that is split, and for no longer one.")
  @Property(tries = 20)
  void aSignatureVerifiesHoweverItsMessageIsSplit(
      @ForAll(supplier = Cases.Schemes.class) Scheme scheme,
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
    assertThat(verifier.verify(signature)).as("it verifies").isTrue();

    verifier.update(Arrays.copyOf(message, message.length + 1));
    assertThat(verifier.verify(signature)).as("it verifies for a longer message").isFalse();
  }

  @Rule("A name that ends in -Ln accepts levels up to n, and translates to no higher level.")
  @Property(tries = 32)
  void hopLimitsHold(
      @ForAll(supplier = Cases.Schemes.class) Scheme scheme,
      @ForAll @IntRange(min = 1, max = 4) int limit,
      @ForAll @IntRange(min = 1, max = 4) int level)
      throws Exception {
    Subject subject = new Subject(scheme);
    KeyPair signer = subject.keyPair();
    byte[] signature = subject.sign(signer, Subject.MESSAGE, level);
    subject.assertVerdict(
        level <= limit, scheme.upTo(limit), signer.getPublic(), Subject.MESSAGE, signature);

    var spec = new ReKeyParameterSpec(subject.reKey(signer, signer));
    ThrowingCallable hop =
        () -> subject.apply(scheme.upTo(limit), spec, Subject.MESSAGE, signature);
    if (level < limit) {
      assertThatCode(hop).as("a translation within the limit").doesNotThrowAnyException();
    } else {
      assertThatThrownBy(hop, "a translation beyond the limit")
          .isInstanceOf(SignatureException.class)
          .hasMessageContaining("level");
    }
  }

  @Rule("A key or re-key that is encoded and read again equals the original.")
  @Property(tries = 10)
  void everyEncodingRoundTrips(
      @ForAll(supplier = Cases.Schemes.class) Scheme scheme, @ForAll long variant)
      throws Exception {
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
