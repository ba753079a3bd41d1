package org.prsjca.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.prsjca.cli.input.FileList;
import org.prsjca.cli.input.SelectedFile;
import org.prsjca.cli.input.Selection;
import org.prsjca.cli.output.Outputs;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** For commands that work on any number of signed files. */
public final class FileOptions {
  @Parameters(paramLabel = "FILE", arity = "0..*", description = "The files to work on.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = {"-r", "--recursive"},
      order = 20,
      description = "Take the files in folders, except links and *.sig.")
  private boolean recursive;

  @Option(
      names = "--files-from",
      paramLabel = "LIST",
      order = 21,
      description = "Take the files that LIST names, one on each line.")
  private @Nullable Path list;

  @Option(
      names = {"-0", "--null"},
      order = 22,
      description = "LIST has a NUL after each name, as from find -print0.")
  private boolean nulSeparated;

  public Selection selection(Terminal terminal) throws Failure {
    if (list == null && nulSeparated) {
      throw Failure.error("-0 goes with --files-from LIST; for standard input, LIST is -");
    }
    if (list == null && files.isEmpty()) {
      throw Failure.error(
          "FILE is missing; name files, a folder with -r, or a list with --files-from");
    }
    FileList listed = list == null ? null : new FileList(terminal, list, nulSeparated);
    return new Selection(terminal, files, listed, recursive);
  }

  /** Keeps outputs off the list and the named files, and their drafts out of walks. */
  public void keepApart(Selection selection, Outputs outputs) {
    keepApart(selection, outputs, file -> false);
  }

  /** The same, but for the named files that may be replaced. */
  public void keepApart(
      Selection selection, Outputs outputs, Predicate<SelectedFile> mayBeReplaced) {
    selection.named().stream()
        .filter(mayBeReplaced.negate())
        .forEach(file -> outputs.protect(file.path()));
    if (list != null) {
      outputs.protect(list);
    }
    selection.ignore(outputs::isDraft);
  }
}
