package org.prsjca.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.prsjca.PrsScheme;
import org.prsjca.cli.job.Splitting;
import org.prsjca.cli.output.FileSet;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;
import picocli.CommandLine.Option;

/** For writing a re-key as shares. */
@Rule("splitting a re-key takes both --threshold and --shares")
public final class SplitOptions {
  @Option(
      names = "--threshold",
      required = true,
      paramLabel = "T",
      order = 20,
      description = "Split the re-key, so that a translation takes T proxies: 2 or more.")
  private int threshold;

  @Option(
      names = "--shares",
      required = true,
      paramLabel = "N",
      order = 21,
      description = "How many proxies get a share: T to " + PrsScheme.MAX_SHARES + ".")
  private int shares;

  @Option(
      names = "--share-passphrase-file",
      paramLabel = "FILE",
      order = 22,
      description = "Encrypt a share under this file's first line. Give it N times, in order.")
  private List<Path> passphraseFiles = new ArrayList<>();

  public Splitting splitting(Terminal terminal, Path stem) throws Failure {
    if (threshold < 2 || threshold > shares || shares > PrsScheme.MAX_SHARES) {
      throw Failure.error(
          "cannot split into %d of %d; give 2 <= --threshold <= --shares <= %d"
              .formatted(threshold, shares, PrsScheme.MAX_SHARES));
    }
    if (!passphraseFiles.isEmpty() && passphraseFiles.size() != shares) {
      throw Failure.error(
          "there are %d shares and %d --share-passphrase-file; give one for each share"
              .formatted(shares, passphraseFiles.size()));
    }
    if (Terminal.isStandardStream(stem) || !FileSet.isStem(stem.toString())) {
      throw Failure.error("each share needs a file of its own; give -o the start of their names");
    }
    return new Splitting(terminal, stem, threshold, shares, passphraseFiles);
  }
}
