package org.prsjca.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.ProviderException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;

class OrderedAnswersTest {
  private final OrderedAnswers answers = new OrderedAnswers();

  @Test
  void anExecutorThatRunsNothingOrRejectsCannotBlock() {
    Executor idle = task -> {};
    Executor rejecting =
        task -> {
          throw new RejectedExecutionException();
        };
    boolean[] expected = new boolean[1000];
    for (int i = 0; i < expected.length; i++) {
      boolean answer = i % 3 == 0;
      expected[i] = answer;
      answers.submit(i % 2 == 0 ? idle : rejecting, () -> new boolean[] {answer});
    }
    assertThat(answers.await()).isEqualTo(expected);
  }

  @Test
  void aFailedCheckGivesNoAnswers() {
    answers.submit(
        Runnable::run,
        () -> {
          throw new IllegalStateException();
        });
    answers.submit(Runnable::run, () -> new boolean[] {true});
    assertThatThrownBy(answers::await).isInstanceOf(ProviderException.class);
    assertThatThrownBy(answers::await).isInstanceOf(ProviderException.class);
  }
}
