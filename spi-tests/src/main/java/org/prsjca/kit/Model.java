package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.security.GeneralSecurityException;
import java.security.SignatureException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.state.Action;
import net.jqwik.api.state.Transformer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** What the stateful models of Signature and ReSigner share: the message so far. */
abstract class Model {
  /** The highest level of the algorithm under test. */
  static final int LIMIT = 3;

  interface Step<M, A> {
    void run(M model, A argument) throws Exception;
  }

  final Cast cast;
  final Subject subject;
  private final ByteArrayOutputStream message = new ByteArrayOutputStream();

  Model(Scheme scheme) throws GeneralSecurityException {
    cast = new Cast(scheme);
    subject = cast.subject;
  }

  abstract boolean isInitialized();

  abstract Update.Target updates();

  static <M, A> Action.Independent<M> action(String name, Arbitrary<A> arguments, Step<M, A> step) {
    return () ->
        arguments.map(
            argument ->
                Transformer.mutate(
                    name + "(" + argument + ")",
                    model ->
                        assertThatCode(() -> step.run(model, argument))
                            .doesNotThrowAnyException()));
  }

  static <M> M create(Callable<M> constructor) {
    try {
      return constructor.call();
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  /** Empty, short, and longer than any buffer that an implementation is likely to copy through. */
  static <M extends Model> Action.Independent<M> update() {
    return action(
        "update",
        Combinators.combine(Arbitraries.of(Update.class), Arbitraries.of(0, 1, 33, 9000))
            .as(Map::entry),
        (model, how) -> model.update(how.getKey(), how.getValue()));
  }

  static <M extends Model> Action.Independent<M> refusedUpdate() {
    return action("refusedUpdate", Arbitraries.integers().between(0, 5), Model::refusedUpdate);
  }

  final boolean isMidMessage() {
    return message.size() > 0;
  }

  /** Returns the message, and starts the next. */
  final byte[] takeMessage() {
    byte[] bytes = message.toByteArray();
    message.reset();
    return bytes;
  }

  final void update(Update how, int length) throws SignatureException {
    byte[] bytes = new byte[length];
    subject.random.nextBytes(bytes);
    if (isInitialized()) {
      how.apply(updates(), bytes);
      message.writeBytes(bytes);
    } else {
      assertThatThrownBy(() -> how.apply(updates(), new byte[1]))
          .isInstanceOf(SignatureException.class);
    }
  }

  @SuppressWarnings("NullAway") // null is the bad input
  final void refusedUpdate(int which) {
    Update.Target target = updates();
    List<ThrowingCallable> calls =
        List.of(
            () -> target.array().with(null),
            () -> target.buffer().with(null),
            () -> target.range().with(null, 0, 0),
            () -> target.range().with(new byte[4], -1, 2),
            () -> target.range().with(new byte[4], 3, 2),
            () -> target.range().with(new byte[4], 2, Integer.MAX_VALUE));
    assertThatThrownBy(calls.get(which))
        .isInstanceOfAny(
            NullPointerException.class, IllegalArgumentException.class, SignatureException.class);
  }
}
