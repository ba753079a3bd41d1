package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.KeyPair;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.util.List;
import java.util.OptionalInt;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.state.ActionChain;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.prsjca.spec.LevelParameterSpec;
import org.prsjca.spec.ReKeyParameterSpec;

/** Any sequence of calls on a Signature, refused ones too, must match this model. */
class SignatureContractTest {

  @Rule("Any sequence of calls on a Signature, refused ones too, keeps the JCA contract.")
  @Property(tries = 25)
  void signatureFollowsItsModel(@ForAll("calls") ActionChain<SignatureModel> calls) {
    calls.run();
  }

  @Provide
  Arbitrary<ActionChain<SignatureModel>> calls() {
    Arbitrary<Boolean> either = Arbitraries.of(true, false);
    return new Cases.Schemes()
        .get()
        .flatMap(
            scheme ->
                ActionChain.startWith(() -> Model.create(() -> new SignatureModel(scheme)))
                    .withAction(2, Model.action("init", either, SignatureModel::init))
                    .withAction(
                        Model.action(
                            "refusedInit",
                            Arbitraries.integers().between(0, 4),
                            SignatureModel::refusedInit))
                    .withAction(
                        2,
                        Model.action(
                            "setLevel",
                            Arbitraries.integers().between(0, Model.LIMIT + 1),
                            SignatureModel::setLevel))
                    .withAction(Model.action("refusedSpec", either, SignatureModel::refusedSpec))
                    .withAction(3, Model.update())
                    .withAction(Model.refusedUpdate())
                    .withAction(2, Model.action("sign", either, SignatureModel::sign))
                    .withAction(
                        2,
                        Model.action(
                            "verify",
                            Arbitraries.integers().between(1, Model.LIMIT + 1),
                            SignatureModel::verify))
                    .withAction(
                        Model.action(
                            "verifyBad",
                            Arbitraries.integers().between(0, 3),
                            SignatureModel::verifyBad))
                    .withMaxTransformations(30));
  }

  @SuppressWarnings("NullAway") // null is among the bad inputs
  static final class SignatureModel extends Model {
    private enum Mode {
      NEW,
      SIGN,
      VERIFY
    }

    private final Signature actual;
    private Mode mode = Mode.NEW;
    private OptionalInt exactLevel = OptionalInt.empty();

    SignatureModel(Scheme scheme) throws GeneralSecurityException {
      super(scheme);
      actual = subject.signature(scheme.upTo(LIMIT));
    }

    @Override
    boolean isInitialized() {
      return mode != Mode.NEW;
    }

    @Override
    Update.Target updates() {
      return new Update.Target(
          b -> actual.update((byte) b), actual::update, actual::update, actual::update);
    }

    void init(boolean toSign) throws InvalidKeyException {
      if (toSign) {
        actual.initSign(cast.alice.getPrivate(), subject.random);
      } else {
        actual.initVerify(cast.alice.getPublic());
      }
      mode = toSign ? Mode.SIGN : Mode.VERIFY;
      takeMessage();
      assertThat(actual.getParameters()).isNull();
    }

    void refusedInit(int which) throws GeneralSecurityException {
      KeyPair foreign = subject.otherScheme().keyPair();
      List<ThrowingCallable> calls =
          List.of(
              () -> actual.initSign(foreign.getPrivate()),
              () -> actual.initVerify(foreign.getPublic()),
              () -> actual.initSign(cast.aliceToBob),
              () -> actual.initSign(null),
              () -> actual.initVerify((PublicKey) null));
      assertThatThrownBy(calls.get(which)).isInstanceOf(InvalidKeyException.class);
    }

    void setLevel(int level) throws InvalidAlgorithmParameterException {
      var spec = new LevelParameterSpec(level);
      if (level < 1 || level > LIMIT || isMidMessage()) {
        assertThatThrownBy(() -> actual.setParameter(spec))
            .isInstanceOf(InvalidAlgorithmParameterException.class);
      } else {
        actual.setParameter(spec);
        exactLevel = OptionalInt.of(level);
      }
    }

    void refusedSpec(boolean isNull) {
      assertThatThrownBy(
              () -> actual.setParameter(isNull ? null : new ReKeyParameterSpec(cast.aliceToBob)))
          .isInstanceOf(InvalidAlgorithmParameterException.class);
    }

    void sign(boolean withRoom) throws GeneralSecurityException {
      if (mode != Mode.SIGN) {
        assertThatThrownBy(actual::sign).isInstanceOf(SignatureException.class);
        return;
      }
      byte[] message = takeMessage();
      if (withRoom) {
        byte[] signature = actual.sign();
        assertThat(signature).hasSize(subject.scheme.signatureBytes(exactLevel.orElse(1)));
        subject.assertAccepts(cast.alice.getPublic(), message, signature);
      } else {
        assertThatThrownBy(() -> actual.sign(new byte[8], 0, 8))
            .isInstanceOf(SignatureException.class);
      }
    }

    void verify(int level) throws GeneralSecurityException {
      if (mode != Mode.VERIFY) {
        assertThatThrownBy(() -> actual.verify(new byte[48]))
            .isInstanceOf(SignatureException.class);
        return;
      }
      byte[] signature = subject.sign(cast.alice, takeMessage(), level);
      byte[] padded =
          ByteBuffer.allocate(signature.length + 3).put((byte) 1).put(signature).array();
      assertThat(actual.verify(padded, 1, signature.length))
          .as("the answer for a valid signature at level %d", level)
          .isEqualTo(level <= LIMIT && level == exactLevel.orElse(level));
    }

    void verifyBad(int which) throws GeneralSecurityException {
      if (mode == Mode.VERIFY) {
        byte[] byBob = subject.sign(cast.bob, takeMessage(), exactLevel.orElse(1));
        byte[][] inputs = {null, new byte[0], new byte[byBob.length], byBob};
        assertThat(actual.verify(inputs[which]))
            .as("the answer for an invalid signature")
            .isFalse();
      }
    }
  }
}
