package org.prsjca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.InvalidKeyException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.SignatureException;
import java.security.spec.AlgorithmParameterSpec;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.prsjca.Combination.Verdict;
import org.prsjca.provider.PrsProvider;
import org.prsjca.testing.Jca;

/** What the API does by itself, with no provider of ours behind it. */
class ReSignerTest {

  /** It has the methods that release 1.0.0 asks for, and no more. */
  private static final class WithoutThreshold extends ReSignerSpi {
    @Override
    protected ReKey engineGenerateReKey(PublicKey from, PrivateKey to) {
      return null;
    }

    @Override
    protected void engineInit(AlgorithmParameterSpec spec, SecureRandom random) {}

    @Override
    protected void engineUpdate(byte[] input, int offset, int length) {}

    @Override
    protected byte[] engineReSign(byte[] signature) {
      return signature;
    }
  }

  @Test
  void aProviderWithoutThresholdProxiesSaysSo() {
    ReSignerSpi spi = new WithoutThreshold();
    assertThatThrownBy(() -> spi.engineSplit(null, 2, 3, null))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> spi.engineCombine(List.of()))
        .isInstanceOf(SignatureException.class)
        .hasMessageContaining("no threshold proxies");
  }

  @Test
  void aCombinationIsImmutable() throws Exception {
    byte[] signature = {1};
    List<Verdict> verdicts = new ArrayList<>(List.of(Verdict.GOOD));
    Combination result = Combination.complete(signature, verdicts);
    signature[0] = 2;
    verdicts.clear();
    result.signature()[0] = 3;
    assertThat(result.signature()).containsExactly(1);
    assertThat(result.verdicts()).containsExactly(Verdict.GOOD).isUnmodifiable();
  }

  @Test
  void anIncompleteCombinationLacksAtLeastOnePartial() {
    assertThatThrownBy(Combination.incomplete(1, List.of())::signature)
        .hasMessage("too few good partials: 1 is missing");
    assertThatThrownBy(Combination.incomplete(2, List.of())::signature)
        .hasMessage("too few good partials: 2 are missing");
    assertThatThrownBy(() -> Combination.incomplete(0, List.of()))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aFreshKeyIsNewEachTimeAndItsPrivateHalfIsDestroyed() throws Exception {
    List<PrivateKey> generated = new ArrayList<>();
    Jca jca = new Jca(recordingKeys(generated), "PRS-Waters");
    KeyPair alice = jca.keyPair();
    ReSigner dealer = ReSigner.getInstance("PRS-Waters-L2", jca.provider());
    ReKey reKey = dealer.generateReKeyToFreshKey(alice.getPublic());
    assertThat(dealer.generateReKeyToFreshKey(alice.getPublic()).to()).isNotEqualTo(reKey.to());

    byte[] message = {1};
    byte[] translated = jca.reSign(reKey, message, jca.sign(alice.getPrivate(), message, 1));
    assertThat(jca.verify(2, reKey.to(), message, translated)).isTrue();
    assertThat(generated).map(PrivateKey::isDestroyed).containsExactly(false, true, true);

    ReSigner other = ReSigner.getInstance("PRS-BLS", jca.provider());
    assertThatThrownBy(() -> other.generateReKeyToFreshKey(alice.getPublic()))
        .isInstanceOf(InvalidKeyException.class);
    assertThat(generated.subList(1, generated.size())).allMatch(PrivateKey::isDestroyed);
  }

  /** Our provider, which also notes each private key that it generates. */
  private static Provider recordingKeys(List<PrivateKey> generated) throws Exception {
    Provider real = new PrsProvider();
    KeyPairGenerator keys = KeyPairGenerator.getInstance("PRS-Waters", real);
    return new Provider("Recording", "1", "") {
      @Override
      public Service getService(String type, String algorithm) {
        if (!type.equals("KeyPairGenerator")) {
          return real.getService(type, algorithm);
        }
        return new Service(this, type, algorithm, "", null, null) {
          @Override
          public Object newInstance(Object unused) {
            return new KeyPairGenerator(algorithm) {
              @Override
              public KeyPair generateKeyPair() {
                KeyPair pair = keys.generateKeyPair();
                generated.add(pair.getPrivate());
                return pair;
              }
            };
          }
        };
      }
    };
  }
}
