package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.KeyPair;
import java.security.PublicKey;
import java.security.SignatureException;
import java.security.spec.AlgorithmParameterSpec;
import java.util.OptionalInt;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.state.ActionChain;
import org.jspecify.annotations.Nullable;
import org.prsjca.ReSigner;
import org.prsjca.spec.LevelParameterSpec;
import org.prsjca.spec.ReKeyParameterSpec;
import org.prsjca.spec.RefreshParameterSpec;

/** Any sequence of calls on a ReSigner, refused ones too, must match this model. */
class ReSignerContractTest {

  @Rule("Any sequence of calls on a ReSigner, refused ones too, does what its Javadoc says.")
  @Property(tries = 20)
  void reSignerFollowsItsModel(@ForAll("calls") ActionChain<ReSignerModel> calls) {
    calls.run();
  }

  @Provide
  Arbitrary<ActionChain<ReSignerModel>> calls() {
    Arbitrary<Integer> levels = Arbitraries.integers().between(1, Model.LIMIT);
    return new Cases.Schemes()
        .get()
        .flatMap(
            scheme ->
                ActionChain.startWith(() -> Model.create(() -> new ReSignerModel(scheme)))
                    .withAction(Model.action("initTranslate", levels, ReSignerModel::initTranslate))
                    .withAction(Model.action("initRefresh", levels, ReSignerModel::initRefresh))
                    .withAction(
                        Model.action(
                            "refusedInit",
                            Arbitraries.integers().between(0, 7),
                            ReSignerModel::refusedInit))
                    .withAction(
                        Model.action(
                            "generateReKey",
                            Arbitraries.of(true, false),
                            ReSignerModel::generateReKey))
                    .withAction(3, Model.update())
                    .withAction(Model.refusedUpdate())
                    .withAction(3, Model.action("reSign", levels, ReSignerModel::reSign))
                    .withAction(
                        Model.action(
                            "reSignBad",
                            Arbitraries.integers().between(0, 3),
                            ReSignerModel::reSignBad))
                    .withMaxTransformations(20));
  }

  @SuppressWarnings("NullAway") // null is among the bad inputs
  static final class ReSignerModel extends Model {
    private final ReSigner actual;
    private @Nullable PublicKey outputKey;
    private int hops;
    private OptionalInt outputLevel = OptionalInt.empty();

    ReSignerModel(Scheme scheme) throws GeneralSecurityException {
      super(scheme);
      actual = subject.reSigner(scheme.upTo(LIMIT));
    }

    @Override
    boolean isInitialized() {
      return outputKey != null;
    }

    @Override
    Update.Target updates() {
      return new Update.Target(
          b -> actual.update((byte) b), actual::update, actual::update, actual::update);
    }

    /** No translation has level 1, so 1 stands for no fixed level. */
    void initTranslate(int level) throws InvalidAlgorithmParameterException {
      actual.init(
          level == 1
              ? new ReKeyParameterSpec(cast.aliceToBob)
              : new ReKeyParameterSpec(cast.aliceToBob, level),
          subject.random);
      expect(cast.bob, 1, level == 1 ? OptionalInt.empty() : OptionalInt.of(level));
    }

    void initRefresh(int level) throws InvalidAlgorithmParameterException {
      actual.init(new RefreshParameterSpec(cast.alice.getPublic(), level), subject.random);
      expect(cast.alice, 0, OptionalInt.of(level));
    }

    private void expect(KeyPair owner, int newHops, OptionalInt newLevel) {
      outputKey = owner.getPublic();
      hops = newHops;
      outputLevel = newLevel;
      takeMessage();
    }

    void refusedInit(int which) throws GeneralSecurityException {
      Subject other = subject.otherScheme();
      KeyPair foreign = other.keyPair();
      AlgorithmParameterSpec[] specs = {
        null,
        new LevelParameterSpec(2),
        new ReKeyParameterSpec(cast.bobToCarol, 1),
        new ReKeyParameterSpec(cast.bobToCarol, LIMIT + 1),
        new ReKeyParameterSpec(other.reKey(foreign, foreign)),
        new RefreshParameterSpec(cast.carol.getPublic(), 0),
        new RefreshParameterSpec(cast.carol.getPublic(), LIMIT + 1),
        new RefreshParameterSpec(foreign.getPublic(), 2)
      };
      assertThatThrownBy(() -> actual.init(specs[which]))
          .isInstanceOf(InvalidAlgorithmParameterException.class);
    }

    void generateReKey(boolean valid) throws InvalidKeyException {
      if (valid) {
        assertThat(actual.generateReKey(cast.bob.getPublic(), cast.carol.getPrivate()))
            .isEqualTo(cast.bobToCarol);
      } else {
        assertThatThrownBy(() -> actual.generateReKey(cast.bob.getPublic(), cast.aliceToBob))
            .isInstanceOf(InvalidKeyException.class);
      }
    }

    void reSign(int level) throws GeneralSecurityException {
      byte[] message = takeMessage();
      byte[] input = subject.sign(cast.alice, message, level);
      if (outputKey == null || level + hops > outputLevel.orElse(LIMIT)) {
        assertThatThrownBy(() -> actual.reSign(input)).isInstanceOf(SignatureException.class);
        return;
      }
      byte[] before = input.clone();
      byte[] output = actual.reSign(input);
      assertThat(input).isEqualTo(before).isNotSameAs(output);
      assertThat(output).hasSize(subject.scheme.signatureBytes(outputLevel.orElse(level + hops)));
      subject.assertAccepts(outputKey, message, output);
    }

    void reSignBad(int which) throws GeneralSecurityException {
      byte[] byBob = subject.sign(cast.bob, takeMessage(), 1);
      byte[][] inputs = {null, new byte[0], new byte[byBob.length], byBob};
      assertThatThrownBy(() -> actual.reSign(inputs[which])).isInstanceOf(SignatureException.class);
    }
  }
}
