package org.prsjca.cli.option;

import java.nio.file.Path;
import java.security.PublicKey;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.prsjca.cli.bundle.Issued;
import org.prsjca.cli.job.ChainEnd;
import org.prsjca.cli.job.ConvertedFiles;
import org.prsjca.cli.output.Outputs;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;
import picocli.CommandLine.Option;

/** For commands that write converted certificates. */
public final class ChainEndOption {
  @Option(
      names = "--end-with",
      paramLabel = "CERT",
      order = 10,
      description =
          "End each chain with this cross certificate or anchor, in the place of the issuer's own.")
  private @Nullable Path file;

  public boolean isGiven() {
    return file != null;
  }

  public ConvertedFiles writer(
      Terminal terminal,
      Outputs outputs,
      Predicate<Issued> isIssuersOwn,
      PublicKey to,
      boolean armor)
      throws Failure {
    if (file == null) {
      return new ConvertedFiles(outputs, isIssuersOwn, null, armor);
    }
    outputs.protect(file);
    return new ConvertedFiles(
        outputs, isIssuersOwn, ChainEnd.read(terminal, file, isIssuersOwn, to), armor);
  }
}
