package org.prsjca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.InvalidKeyException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Provider;
import java.security.Signature;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.provider.PrsProvider;
import org.prsjca.spec.LevelParameterSpec;

class PrsSchemeTest {
  private static final String ROOT = "2.25.209719138548388530575825798281547653336";
  private static final Provider PROVIDER = new PrsProvider();

  @ParameterizedTest
  @EnumSource
  void knowsTheKeysAndLevelsThatTheProviderMakes(PrsScheme scheme) throws Exception {
    KeyPair keys = KeyPairGenerator.getInstance(scheme.jcaName(), PROVIDER).generateKeyPair();
    assertThat(PrsScheme.of(keys.getPublic())).isSameAs(scheme);
    assertThat(PrsScheme.of(keys.getPrivate())).isSameAs(scheme);
    for (int level : new int[] {1, 2, PrsScheme.MAX_LEVEL}) {
      Signature signer = Signature.getInstance(scheme.jcaName(), PROVIDER);
      signer.setParameter(new LevelParameterSpec(level));
      signer.initSign(keys.getPrivate());
      byte[] signature = signer.sign();
      assertThat(signature).hasSize(scheme.signatureLength(level));
      assertThat(scheme.levelOf(signature)).hasValue(level);
    }
  }

  @Test
  void eachOfSixtyFourLengthsBelongsToOneScheme() {
    for (PrsScheme scheme : PrsScheme.values()) {
      PrsScheme other = scheme == PrsScheme.BLS ? PrsScheme.WATERS : PrsScheme.BLS;
      assertThat(IntStream.range(0, 10_000).filter(n -> scheme.levelOf(new byte[n]).isPresent()))
          .hasSize(64)
          .allMatch(length -> other.levelOf(new byte[length]).isEmpty());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "PRS-BLS, .1.1, BLS, 1",
    "PRS-BLS-L1, .3.1.1, BLS, 1",
    "PRS-BLS-L16, .3.1.16, BLS, 16",
    "PRS-Waters, .1.2, WATERS, 1",
    "PRS-Waters-L3, .3.2.3, WATERS, 3"
  })
  void findsAnAlgorithmByNameOrOid(String name, String arcs, PrsScheme scheme, int level) {
    PrsScheme.Algorithm found = PrsScheme.algorithm(ROOT + arcs).orElseThrow();
    assertThat(PrsScheme.algorithm(name.toLowerCase(Locale.ROOT))).containsSame(found);
    assertThat(found.name()).isEqualTo(name);
    assertThat(found.oid()).isEqualTo(ROOT + arcs);
    assertThat(found.scheme()).isSameAs(scheme);
    assertThat(found.highestLevel()).isEqualTo(level);
  }

  @Test
  void findsTheSchemeOfEveryKindOfKey() {
    for (int kind : new int[] {1, 2, 4, 5}) {
      assertThat(PrsScheme.ofKeyAlgorithm(ROOT + "." + kind + ".2")).contains(PrsScheme.WATERS);
    }
    assertThat(PrsScheme.ofKeyAlgorithm("1.3.6.1.4.1.44668.5.3.1.2.1")).contains(PrsScheme.BLS);
    assertThat(PrsScheme.ofKeyAlgorithm(ROOT + ".3.1")).isEmpty();
    assertThat(PrsScheme.ofKeyAlgorithm("PRS-BLS-L3")).isEmpty();
  }

  @Test
  void refusesWhatIsNotItsOwn() throws Exception {
    KeyPair ec = KeyPairGenerator.getInstance("EC").generateKeyPair();
    assertThatThrownBy(() -> PrsScheme.of(ec.getPublic()))
        .isInstanceOf(InvalidKeyException.class)
        .hasMessage("not a PRS key: its algorithm is EC");
    assertThatThrownBy(() -> PrsScheme.of(null)).hasMessageContaining("Bouncy Castle");
    assertThat(PrsScheme.algorithm("PRS-BLS-L17")).isEmpty();
    assertThatIllegalArgumentException().isThrownBy(() -> PrsScheme.BLS.jcaName(0));
    assertThatIllegalArgumentException().isThrownBy(() -> PrsScheme.BLS.jcaName(17));
    assertThatIllegalArgumentException().isThrownBy(() -> PrsScheme.BLS.signatureLength(65));
  }
}
