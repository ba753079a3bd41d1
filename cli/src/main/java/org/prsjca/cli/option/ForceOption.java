package org.prsjca.cli.option;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.prsjca.cli.input.Passphrase;
import org.prsjca.cli.output.Outputs;
import org.prsjca.cli.terminal.Terminal;
import picocli.CommandLine.Option;

/** For commands that write files. */
public final class ForceOption {
  @Option(
      names = {"-f", "--force"},
      order = 70,
      description = "Replace files that exist.")
  private boolean force;

  /** Outputs that never replace the passphrase's file or these inputs. */
  public Outputs outputs(Terminal terminal, Passphrase passphrase, Path... inputs) {
    Outputs outputs = outputs(terminal, inputs);
    passphrase.file().ifPresent(outputs::protect);
    return outputs;
  }

  public Outputs outputs(Terminal terminal, Path... inputs) {
    Outputs outputs = new Outputs(terminal, force);
    Stream.of(inputs).forEach(outputs::protect);
    return outputs;
  }
}
