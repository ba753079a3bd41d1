package org.prsjca.kit;

import java.lang.reflect.Method;
import java.util.List;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.AroundTryHook;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.TryExecutionResult;
import net.jqwik.api.lifecycle.TryExecutor;
import net.jqwik.api.lifecycle.TryLifecycleContext;

/** Gives a jqwik property the kit's seed and number of tries, and explains its failure. */
final class PropertyHook implements AroundPropertyHook, AroundTryHook {

  /** Outside jqwik's own hooks, so that a failed coverage check is explained too. */
  @Override
  public int aroundPropertyProximity() {
    return -200;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    Method test = context.targetMethod();
    PropertyAttributes attributes = context.attributes();
    attributes.setSeed(Long.toString(Settings.SEED));
    // Otherwise jqwik begins with the last run's failure, and the seed does not fix the run.
    attributes.setAfterFailure(AfterFailureMode.PREVIOUS_SEED);
    attributes.setTries(Settings.scaled(attributes.tries().orElseThrow()));
    PropertyExecutionResult result = property.execute();
    if (result.status() != PropertyExecutionResult.Status.FAILED) {
      return result;
    }
    List<Object> shrunk = result.falsifiedParameters().orElse(List.of());
    return result.mapToFailed(new BrokenRule(test, shrunk, result.throwable().orElseThrow()));
  }

  /** A property that draws a scheme claims to cover each one on offer. */
  @Override
  public TryExecutionResult aroundTry(
      TryLifecycleContext context, TryExecutor attempt, List<Object> parameters) {
    for (Object parameter : parameters) {
      if (parameter instanceof Scheme scheme) {
        Cases.cover("scheme", scheme, Settings.schemes());
      }
    }
    return attempt.execute(parameters);
  }
}
