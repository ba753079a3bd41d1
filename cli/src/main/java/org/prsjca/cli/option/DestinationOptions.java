package org.prsjca.cli.option;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.prsjca.cli.input.Selection;
import org.prsjca.cli.output.OutputFolder;
import org.prsjca.cli.output.Targets;
import org.prsjca.cli.terminal.Failure;
import picocli.CommandLine.Option;

/** For commands that make one result of each file. */
@Rule(DestinationOptions.RULE)
public final class DestinationOptions {
  static final String RULE = "give either -o OUT for one FILE, or --out-dir DIR for any number";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Where to write the result, if there is one FILE.")
  private @Nullable Path output;

  @Option(
      names = "--out-dir",
      paramLabel = "DIR",
      description =
          "Write each result into DIR, under its FILE's name. Folders and listed paths keep their shape.")
  private @Nullable Path folder;

  public void check(Selection files) throws Failure {
    if (output != null && files.areSeveral()) {
      throw Failure.error(RULE);
    }
  }

  /** In a folder, each result has its file's name and then this ending, which may be empty. */
  public Targets targets(Selection files, String ending) throws Failure {
    return folder == null
        ? file -> requireNonNull(output)
        : OutputFolder.create(folder, ending, files);
  }
}
