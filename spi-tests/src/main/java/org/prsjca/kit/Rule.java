package org.prsjca.kit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * The rule that a test checks, in words for the provider's author. Every test of the kit has one.
 * It also gives a property the kit's seed, and turns any failure into a {@link BrokenRule}.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(ExampleHook.class)
@AddLifecycleHook(PropertyHook.class)
@StatisticsReport(onFailureOnly = true)
@interface Rule {
  String value();
}
