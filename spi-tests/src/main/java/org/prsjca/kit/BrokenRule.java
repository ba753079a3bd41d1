package org.prsjca.kit;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;

/** A failure that says which rule was broken, for which case, and how to repeat it. */
final class BrokenRule extends AssertionError {
  private static final long serialVersionUID = 1L;

  /** The arguments are empty if the test has none, or if no single case is to blame. */
  BrokenRule(Method test, List<?> arguments, Throwable cause) {
    super(describe(test, arguments, cause), cause);
    setStackTrace(cause.getStackTrace()); // so that reports name the line that failed
  }

  private static String describe(Method test, List<?> arguments, Throwable cause) {
    boolean explained = cause instanceof AssertionError && cause.getMessage() != null;
    String found = explained ? cause.getMessage() : "the test ended with " + cause;
    return "\n  Rule:   %s%s\n  Found:  %s\n  Repeat: mvn test -Dtest='%s#%s' %s"
        .formatted(
            test.getAnnotation(Rule.class).value(),
            arguments.isEmpty() ? "" : "\n  Case:   " + describe(test.getParameters(), arguments),
            String.valueOf(found).strip().replace("\n", "\n          "),
            test.getDeclaringClass().getSimpleName(),
            test.getName(),
            Settings.flags());
  }

  private static String describe(Parameter[] parameters, List<?> arguments) {
    return IntStream.range(0, arguments.size())
        .mapToObj(i -> parameters[i].getName() + " = " + describe(arguments.get(i)))
        .collect(joining(", "));
  }

  private static String describe(Object argument) {
    if (argument instanceof byte[] bytes) {
      return bytes.length == 0 ? "(empty)" : "0x" + HexFormat.of().formatHex(bytes);
    }
    return String.valueOf(argument);
  }
}
