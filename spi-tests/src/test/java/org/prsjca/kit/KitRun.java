package org.prsjca.kit;

import java.lang.reflect.Method;
import java.security.Provider;
import java.util.List;
import java.util.stream.Stream;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs the kit's tests on a provider, the way another project would name it. */
final class KitRun {
  private KitRun() {}

  static Method method(Class<?> testClass, String name) {
    return Stream.of(testClass.getDeclaredMethods())
        .filter(method -> method.getName().equals(name))
        .findFirst()
        .orElseThrow();
  }

  static TestExecutionSummary of(
      Class<? extends Provider> provider, Class<?> testClass, String method) {
    return of(provider, DiscoverySelectors.selectMethod(testClass, method(testClass, method)));
  }

  static TestExecutionSummary of(Class<? extends Provider> provider, DiscoverySelector... tests) {
    var request =
        LauncherDiscoveryRequestBuilder.request()
            .selectors(tests)
            .configurationParameter("jqwik.database", "")
            .configurationParameter("jqwik.reporting.onlyfailures", "true")
            .build();
    var listener = new SummaryGeneratingListener();
    String before = System.setProperty(Settings.PROVIDER_PROPERTY, provider.getName());
    try {
      LauncherFactory.create().execute(request, listener);
    } finally {
      System.getProperties().compute(Settings.PROVIDER_PROPERTY, (name, unused) -> before);
    }
    return listener.getSummary();
  }

  static List<Throwable> failures(TestExecutionSummary summary) {
    return summary.getFailures().stream().map(TestExecutionSummary.Failure::getException).toList();
  }

  /** Every test class of the kit. Its own tests are in another folder, and begin with "Kit". */
  static List<Class<?>> testClasses() {
    return List.copyOf(
        ReflectionSupport.findAllClassesInPackage(
            Rule.class.getPackageName(),
            type -> true,
            name -> name.endsWith("Test") && !name.contains(".Kit")));
  }
}
