package org.prsjca.kit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;

/** Jazzer's entry point for the {@link Decoder} that the system property "fuzz.input" names. */
public final class FuzzTarget {
  private static final Decoder DECODER = Decoder.valueOf(System.getProperty("fuzz.input"));

  private FuzzTarget() {}

  /** Puts valid inputs into the corpus, which is the working directory. */
  public static void fuzzerInitialize() throws GeneralSecurityException, IOException {
    int count = 0;
    for (Scheme scheme : Scheme.values()) {
      for (byte[] sample : DECODER.samples(scheme)) {
        Files.write(Path.of("sample-" + count++), sample);
        fuzzerTestOneInput(sample); // loads the classes, which no input should be timed for
      }
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws GeneralSecurityException {
    for (Scheme scheme : Scheme.values()) {
      DECODER.accepts(scheme, input);
    }
  }
}
