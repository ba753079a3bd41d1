package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.prsjca.kit.Subject.MESSAGE;

import java.security.InvalidAlgorithmParameterException;
import java.security.KeyPair;
import java.security.Provider;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.InvalidKeySpecException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.BatchVerifier;
import org.prsjca.ReKey;
import org.prsjca.spec.LevelParameterSpec;
import org.prsjca.spec.RawPublicKeySpec;

/** The algorithm names and OIDs, and the levels that each allows. */
class NamesTest {

  @ParameterizedTest
  @EnumSource
  void everyNameAndOidFindsItsService(Scheme scheme) {
    for (String type :
        List.of("KeyPairGenerator", "KeyFactory", "Signature", "ReSigner", "BatchVerifier")) {
      assertAliases(type, scheme.algorithm, scheme.keyOid());
    }
    for (String type : List.of("Signature", "ReSigner", "BatchVerifier")) {
      for (int level = 1; level <= 16; level++) {
        assertAliases(type, scheme.upTo(level), scheme.signatureOid(level));
      }
    }
    assertThat(Settings.provider().getService("KeyFactory", scheme.reKeyOid())).isNotNull();
  }

  @ParameterizedTest
  @EnumSource
  void aBareNameAcceptsLevelOneOnly(Scheme scheme) throws Exception {
    Subject subject = new Subject(scheme);
    KeyPair pair = subject.keyPair();
    BatchVerifier batch = subject.batch(scheme.algorithm);
    for (int level = 1; level <= 2; level++) {
      byte[] signature = subject.sign(pair, MESSAGE, level);
      assertThat(subject.verifies(scheme.algorithm, pair.getPublic(), MESSAGE, signature))
          .isEqualTo(level == 1);
      batch.add(pair.getPublic(), MESSAGE, signature);
    }
    assertThat(batch.verify()).containsExactly(true, false);
  }

  @ParameterizedTest
  @EnumSource
  void levelSixtyFourIsTheLimit(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    Subject subject = cast.subject;
    byte[] last = subject.reSign(cast.aliceToBob, MESSAGE, subject.sign(cast.alice, MESSAGE, 63));
    Signature verifier = subject.signature(scheme.algorithm);
    verifier.setParameter(new LevelParameterSpec(64));
    verifier.initVerify(cast.bob.getPublic());
    verifier.update(MESSAGE);
    assertThat(verifier.verify(last)).isTrue();

    assertThatThrownBy(() -> subject.reSign(cast.bobToCarol, MESSAGE, last))
        .isInstanceOf(SignatureException.class);
    assertThatThrownBy(() -> verifier.setParameter(new LevelParameterSpec(65)))
        .isInstanceOf(InvalidAlgorithmParameterException.class);
  }

  @Test
  void aShortKeyServesAtLevelOneOnly() throws Exception {
    Cast cast = new Cast(Scheme.BLS);
    Subject subject = cast.subject;
    var x2 = new RawPublicKeySpec(Arrays.copyOf(subject.raw(cast.alice.getPublic()), G2.BYTES));
    PublicKey shortKey = subject.keys().generatePublic(x2);
    ReKey reKey = subject.reSigner("PRS-BLS").generateReKey(shortKey, cast.bob.getPrivate());
    byte[] first = subject.sign(cast.alice, MESSAGE, 1);
    byte[] second = subject.sign(cast.alice, MESSAGE, 2);

    assertThat(subject.verifies(shortKey, MESSAGE, first)).isTrue();
    assertThat(subject.verifies(shortKey, MESSAGE, second)).isFalse();
    assertThat(
            subject.verifies(cast.bob.getPublic(), MESSAGE, subject.reSign(reKey, MESSAGE, first)))
        .isTrue();
    assertThatThrownBy(() -> subject.reSign(reKey, MESSAGE, second))
        .isInstanceOf(SignatureException.class);
    assertThatThrownBy(() -> new Subject(Scheme.WATERS).keys().generatePublic(x2))
        .isInstanceOf(InvalidKeySpecException.class);
  }

  private static void assertAliases(String type, String name, String oid) {
    Provider provider = Settings.provider();
    for (String alias : List.of(name.toUpperCase(Locale.ROOT), oid, "OID." + oid)) {
      assertThat(provider.getService(type, alias))
          .as("%s %s", type, alias)
          .isNotNull()
          .isSameAs(provider.getService(type, name));
    }
  }
}
