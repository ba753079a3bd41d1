package org.prsjca.cli.option;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.prsjca.cli.input.Selection;
import org.prsjca.cli.input.SignatureFiles;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;
import picocli.CommandLine.Option;

/** For commands that read signatures. */
public final class SignatureOption {
  @Option(
      names = {"-s", "--signature"},
      paramLabel = "SIG",
      order = 10,
      description = "The signature, if there is one FILE (default: FILE.sig).")
  private @Nullable Path named;

  public boolean isGiven() {
    return named != null;
  }

  public SignatureFiles reader(Terminal terminal, Selection files) throws Failure {
    if (named != null && files.areSeveral()) {
      throw Failure.error("--signature goes with one FILE; with several, each has its FILE.sig");
    }
    if (named == null && files.namesStandardInput()) {
      throw Failure.error("standard input has no FILE.sig; name its signature with --signature");
    }
    files.expectSignatures();
    return new SignatureFiles(terminal, named);
  }
}
