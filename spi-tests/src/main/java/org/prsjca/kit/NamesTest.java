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

  @Rule("Every algorithm name and OID finds its service, in any letter case.")
  @ParameterizedTest
  @EnumSource
  void everyNameAndOidFindsItsService(Scheme scheme) throws Exception {
    Provider provider = new Subject(scheme).provider;
    for (String type :
        List.of("KeyPairGenerator", "KeyFactory", "Signature", "ReSigner", "BatchVerifier")) {
      assertAliases(provider, type, scheme.algorithm, scheme.keyOid());
    }
    for (String type : List.of("Signature", "ReSigner", "BatchVerifier")) {
      for (int level = 1; level <= 16; level++) {
        assertAliases(provider, type, scheme.upTo(level), scheme.signatureOid(level));
      }
    }
    assertThat(provider.getService("KeyFactory", scheme.reKeyOid()))
        .as("the re-key's KeyFactory")
        .isNotNull();
  }

  @Rule("A name without -Ln accepts level 1 only.")
  @ParameterizedTest
  @EnumSource
  void aBareNameAcceptsLevelOneOnly(Scheme scheme) throws Exception {
    Subject subject = new Subject(scheme);
    KeyPair pair = subject.keyPair();
    BatchVerifier batch = subject.batch(scheme.algorithm);
    for (int level = 1; level <= 2; level++) {
      byte[] signature = subject.sign(pair, MESSAGE, level);
      subject.assertVerdict(level == 1, scheme.algorithm, pair.getPublic(), MESSAGE, signature);
      batch.add(pair.getPublic(), MESSAGE, signature);
    }
    assertThat(batch.verify()).containsExactly(true, false);
  }

  @Rule("Level 64 can be reached and verified, and level 65 cannot.")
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
    assertThat(verifier.verify(last)).as("a level-64 signature verifies").isTrue();

    assertThatThrownBy(() -> subject.reSign(cast.bobToCarol, MESSAGE, last))
        .isInstanceOf(SignatureException.class);
    assertThatThrownBy(() -> verifier.setParameter(new LevelParameterSpec(65)))
        .isInstanceOf(InvalidAlgorithmParameterException.class);
  }

  @Rule("An ordinary BLS public key verifies and delegates at level 1 only.")
  @Test
  void aShortKeyServesAtLevelOneOnly() throws Exception {
    Cast cast = new Cast(Scheme.BLS);
    Subject subject = cast.subject;
    var x2 = new RawPublicKeySpec(Arrays.copyOf(subject.raw(cast.alice.getPublic()), G2.BYTES));
    PublicKey shortKey = subject.keys().generatePublic(x2);
    ReKey reKey = subject.reSigner("PRS-BLS").generateReKey(shortKey, cast.bob.getPrivate());
    byte[] first = subject.sign(cast.alice, MESSAGE, 1);
    byte[] second = subject.sign(cast.alice, MESSAGE, 2);

    subject.assertAccepts(shortKey, MESSAGE, first);
    subject.assertRefuses(shortKey, MESSAGE, second);
    subject.assertAccepts(cast.bob.getPublic(), MESSAGE, subject.reSign(reKey, MESSAGE, first));
    assertThatThrownBy(() -> subject.reSign(reKey, MESSAGE, second))
        .isInstanceOf(SignatureException.class);
  }

  @Rule("PRS-Waters refuses a public key that has only its G2 half.")
  @Test
  void watersHasNoShortKey() throws Exception {
    Subject subject = new Subject(Scheme.WATERS);
    byte[] x2 = Arrays.copyOf(subject.raw(subject.keyPair().getPublic()), G2.BYTES);
    assertThatThrownBy(() -> subject.keys().generatePublic(new RawPublicKeySpec(x2)))
        .isInstanceOf(InvalidKeySpecException.class);
  }

  private static void assertAliases(Provider provider, String type, String name, String oid) {
    for (String alias : List.of(name.toUpperCase(Locale.ROOT), oid, "OID." + oid)) {
      assertThat(provider.getService(type, alias))
          .as("%s %s", type, alias)
          .isNotNull()
          .isSameAs(provider.getService(type, name));
    }
  }
}
