package org.prsjca.provider;

import java.security.ProviderException;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prsjca.curve.KnownAnswerTest;
import org.prsjca.curve.PairingEngine;
import org.prsjca.curve.bc.JavaEngine;
import org.prsjca.curve.blst.BlstEngine;
import org.prsjca.curve.blst.BlstPlatform;

/** Loads each pairing engine on first use, tests it, and picks one as the user asked. */
final class Engines {
  static final String PROPERTY = "org.prsjca.engine";

  /** An engine to use, and why it is not blst if blst was the first choice. */
  record Selection(Backend backend, Optional<String> fallbackReason) {}

  private record Attempt(@Nullable Backend backend, String failure) {}

  private static final class Blst {
    static final Attempt ATTEMPT =
        BlstPlatform.current()
            .obstacle()
            .map(obstacle -> new Attempt(null, obstacle))
            .orElseGet(() -> attempt("blst"));
  }

  private static final class Java {
    static final Attempt ATTEMPT = attempt("java");
  }

  private Engines() {}

  static String configured() {
    return System.getProperty(PROPERTY, "auto");
  }

  static Selection select(String choice) {
    return switch (choice.strip().toLowerCase(Locale.ROOT)) {
      case "auto", "" ->
          Blst.ATTEMPT.backend != null
              ? new Selection(Blst.ATTEMPT.backend, Optional.empty())
              : new Selection(require(Java.ATTEMPT, choice), Optional.of(Blst.ATTEMPT.failure));
      case "blst" -> new Selection(require(Blst.ATTEMPT, choice), Optional.empty());
      case "java" -> new Selection(require(Java.ATTEMPT, choice), Optional.empty());
      default ->
          throw new ProviderException(
              PROPERTY + " must be auto, blst or java, not \"" + choice + "\"");
    };
  }

  private static Backend require(Attempt attempt, String choice) {
    if (attempt.backend == null) {
      throw new ProviderException(PROPERTY + " is " + choice + ", but " + attempt.failure);
    }
    return attempt.backend;
  }

  private static Attempt attempt(String name) {
    try {
      PairingEngine engine = name.equals("blst") ? new BlstEngine() : new JavaEngine();
      KnownAnswerTest.run(engine);
      return new Attempt(new Backend(engine), "");
    } catch (LinkageError | RuntimeException e) {
      return new Attempt(null, "the " + name + " engine did not start: " + explain(e));
    }
  }

  private static String explain(Throwable failure) {
    if (failure instanceof ExceptionInInitializerError && failure.getCause() != null) {
      // blst-java keeps only the path from the IOException.
      return "its library could not be unpacked or found ("
          + failure.getCause().getMessage()
          + "); check java.io.tmpdir";
    }
    if (failure instanceof NoClassDefFoundError) {
      return "a class is missing (" + failure.getMessage() + ")";
    }
    if (failure instanceof UnsatisfiedLinkError) {
      return "its library could not be linked ("
          + failure.getMessage()
          + "); java.io.tmpdir must allow execution, and supranational.blst must not be relocated";
    }
    return failure.toString();
  }
}
