package org.prsjca.benchmarks;

import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One JMH run, in a JVM of its own. */
final class Timing {
  private static final TimeValue ITERATION = TimeValue.milliseconds(200);
  private static final int MEASURED_ITERATIONS = 10;

  private final OptionsBuilder options = new OptionsBuilder();

  Timing(Class<?> benchmarks, String method) {
    options
        .include(Pattern.quote(benchmarks.getName() + "." + method) + "$")
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.MICROSECONDS)
        .forks(1)
        .warmupIterations(1)
        .warmupTime(TimeValue.seconds(2))
        .measurementIterations(MEASURED_ITERATIONS)
        .measurementTime(ITERATION)
        .jvmArgsAppend("-Dorg.prsjca.engine=blst")
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  Timing with(String parameter, Object value) {
    options.param(parameter, value.toString());
    return this;
  }

  Timing threads(int count) {
    options.threads(count);
    return this;
  }

  /** For pure Java, which the JIT compiler needs longer for. */
  Timing longWarmUp() {
    options.warmupIterations(4);
    return this;
  }

  Timing onJavaEngine() {
    options.jvmArgsAppend("-Dorg.prsjca.engine=java");
    return longWarmUp();
  }

  /** Time for one operation in the fastest iteration: other load can only add to it. */
  double micros() throws RunnerException {
    System.err.print('.');
    return new Runner(options.build()).runSingle().getPrimaryResult().getStatistics().getMin();
  }
}
