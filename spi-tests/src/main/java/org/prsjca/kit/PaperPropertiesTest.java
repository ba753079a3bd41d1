package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.prsjca.kit.Subject.MESSAGE;

import java.io.ByteArrayOutputStream;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.ReKey;
import org.prsjca.spec.LevelParameterSpec;

/** The properties that the paper claims, one test each. Unlinkability has its own class. */
class PaperPropertiesTest {

  @Rule("A re-key from Alice to Bob does not translate from Bob to Alice.")
  @ParameterizedTest
  @EnumSource
  void unidirectional(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    Points byBob = cast.signed(cast.bob, MESSAGE, 1);
    assertThatThrownBy(() -> cast.subject.reSign(cast.aliceToBob, MESSAGE, byBob.encode()))
        .isInstanceOf(SignatureException.class);

    G2 r = KeyPoints.r(cast.aliceToBob);
    assertIsNoReKey(cast, r, cast.bob, cast.alice);
    assertIsNoReKey(cast, r.inverse(), cast.bob, cast.alice);
  }

  @Rule("A translated signature can be translated again.")
  @ParameterizedTest
  @EnumSource
  void multiUse(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    Subject subject = cast.subject;
    byte[] signature = subject.sign(cast.alice, MESSAGE, 1);
    for (ReKey hop :
        List.of(
            cast.aliceToBob,
            cast.bobToCarol,
            subject.reKey(cast.carol, cast.alice),
            cast.aliceToBob)) {
      signature = subject.reSign(hop, MESSAGE, signature);
      subject.assertAccepts(hop.to(), MESSAGE, signature);
    }
  }

  @Rule("Bob makes a re-key from Alice's public key alone.")
  @ParameterizedTest
  @EnumSource
  void nonInteractive(Scheme scheme) throws Exception {
    Subject subject = new Subject(scheme);
    KeyPair alice = subject.keyPair();
    KeyPair bob = subject.keyPair();
    byte[] signature = subject.sign(alice, MESSAGE, 1);
    var published = new X509EncodedKeySpec(alice.getPublic().getEncoded());
    alice.getPrivate().destroy();

    ReKey reKey =
        subject
            .reSigner(scheme.algorithm)
            .generateReKey(subject.keys().generatePublic(published), bob.getPrivate());
    subject.assertAccepts(bob.getPublic(), MESSAGE, subject.reSign(reKey, MESSAGE, signature));
  }

  @Rule("Re-keys from Alice to Bob and from Bob to Carol give none from Alice to Carol.")
  @ParameterizedTest
  @EnumSource
  void nonTransitive(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    G2 first = KeyPoints.r(cast.aliceToBob);
    G2 second = KeyPoints.r(cast.bobToCarol);
    for (G2 attempt :
        List.of(
            first.times(second),
            first.times(second.inverse()),
            second.times(first.inverse()),
            first,
            second)) {
      assertIsNoReKey(cast, attempt, cast.alice, cast.carol);
    }

    // The same steps do accept the true re-key.
    G2 real = KeyPoints.r(cast.subject.reKey(cast.alice, cast.carol));
    assertThat(asReKey(cast, real, cast.alice, cast.carol)).isInstanceOf(ReKey.class);
    Points translated =
        cast.translateWith(real, cast.alice, MESSAGE, cast.signed(cast.alice, MESSAGE, 1));
    cast.assertVerifies(cast.carol, MESSAGE, translated);
  }

  @Rule("A verifier treats a translated signature as it treats a direct one.")
  @ParameterizedTest
  @EnumSource
  void transparent(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    Subject subject = cast.subject;
    byte[] direct = subject.sign(cast.bob, MESSAGE, 2);
    byte[] translated =
        subject.reSign(cast.aliceToBob, MESSAGE, subject.sign(cast.alice, MESSAGE, 1));
    assertThat(translated).hasSameSizeAs(direct);

    Signature unaware = subject.signature(scheme.algorithm);
    unaware.setParameter(new LevelParameterSpec(2));
    unaware.initVerify(cast.bob.getPublic());
    for (byte[] signature : List.of(direct, translated)) {
      unaware.update(MESSAGE);
      assertThat(unaware.verify(signature)).as("it verifies at level 2").isTrue();
    }
  }

  @Rule("The input and the output of a translation do not show the re-key.")
  @ParameterizedTest
  @EnumSource
  void privateProxy(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    G2 r = KeyPoints.r(cast.aliceToBob);
    for (int level = 1; level <= 3; level++) {
      Points input = cast.signed(cast.alice, MESSAGE, level);
      Points output =
          Points.of(scheme, cast.subject.reSign(cast.aliceToBob, MESSAGE, input.encode()));
      List<G2> seen = Stream.concat(input.inG2().stream(), output.inG2().stream()).toList();
      assertThat(seen).doesNotContain(r, r.inverse());
      for (G2 point : seen) {
        assertThat(seen)
            .as("no quotient of two points is the re-key")
            .doesNotContain(point.times(r));
      }
    }
  }

  private static void assertIsNoReKey(Cast cast, G2 point, KeyPair from, KeyPair to)
      throws Exception {
    assertThatThrownBy(() -> asReKey(cast, point, from, to))
        .isInstanceOf(InvalidKeySpecException.class);
    cast.assertNoneVerifies(
        to, MESSAGE, cast.translateWith(point, from, MESSAGE, cast.signed(from, MESSAGE, 1)));
  }

  private static PrivateKey asReKey(Cast cast, G2 point, KeyPair from, KeyPair to)
      throws Exception {
    Subject subject = cast.subject;
    var raw = new ByteArrayOutputStream();
    raw.write(point.encode());
    raw.write(subject.raw(to.getPublic()));
    raw.write(subject.raw(from.getPublic()));
    var algorithm = new AlgorithmIdentifier(new ASN1ObjectIdentifier(subject.scheme.reKeyOid()));
    byte[] pkcs8 = new PrivateKeyInfo(algorithm, raw.toByteArray()).getEncoded();
    return subject.keys().generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
  }
}
