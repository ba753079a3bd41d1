package org.prsjca.cli.option;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.prsjca.cli.input.Passphrase;
import org.prsjca.cli.terminal.Terminal;
import picocli.CommandLine.Option;

/** For commands that open or write encrypted files. */
public final class PassphraseOption {
  @Option(
      names = "--passphrase-file",
      paramLabel = "FILE",
      order = 80,
      description =
          "Take the passphrase from this file's first line, not from "
              + Passphrase.VARIABLE
              + " or a prompt.")
  private @Nullable Path file;

  public Passphrase source(Terminal terminal) {
    return new Passphrase(terminal, file);
  }
}
