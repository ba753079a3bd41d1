package org.prsjca.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.prsjca.ReKey;
import org.prsjca.cli.format.Item;
import org.prsjca.cli.format.Kind;
import org.prsjca.cli.input.Alias;
import org.prsjca.cli.input.BundleFile;
import org.prsjca.cli.input.KeyInputs;
import org.prsjca.cli.input.SelectedFile;
import org.prsjca.cli.input.Selection;
import org.prsjca.cli.job.ConvertJob;
import org.prsjca.cli.job.JobRunner;
import org.prsjca.cli.option.DestinationOptions;
import org.prsjca.cli.option.FileOptions;
import org.prsjca.cli.option.ForceOption;
import org.prsjca.cli.option.KeyOptions;
import org.prsjca.cli.output.Outputs;
import org.prsjca.cli.output.Targets;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "convert",
    description = {
      "Turn certificates and CRLs signed by one authority into another's.",
      "In a chain or bundle (PEM, DER or PKCS#7) it converts what the re-key's",
      "\"from\" signed, and keeps the rest and the form. The issuer's name stays."
    },
    footer = {
      "",
      "The issuer must have signed with a name that has levels, like PRS-BLS-L3.",
      "",
      "Examples:",
      "  prs convert --rekey a-b.rekey chain.pem -o chain-by-b.pem",
      "  prs convert --rekey a-b.rekey issued/*.pem a.crl --out-dir by-b"
    })
public final class ConvertCommand extends Subcommand {
  @Mixin private final FileOptions fileOptions = new FileOptions();
  @Mixin private final KeyOptions keyOptions = new KeyOptions();
  @Mixin private final ForceOption force = new ForceOption();

  @Option(names = "--rekey", required = true, paramLabel = "AB.rekey", description = "The re-key.")
  private Path reKeyFile;

  @ArgGroup(multiplicity = "1")
  private DestinationOptions destination;

  @Option(
      names = "--cert-alias",
      paramLabel = "NAME",
      order = 86,
      description = "The certificate's entry, if it and the re-key are both in key stores.")
  private @Nullable String certificateAlias;

  @Override
  int run(Terminal terminal) throws Failure, InterruptedException {
    Selection files = fileOptions.selection(terminal);
    destination.check(files);
    KeyInputs keys = keyOptions.reader(terminal);
    Outputs outputs = force.outputs(terminal, keys.passphrase(), reKeyFile);
    ReKey reKey = (ReKey) keys.secret(reKeyFile, "--rekey", List.of(Kind.RE_KEY)).key();
    Targets targets = destination.targets(files, "");
    fileOptions.keepApart(files, outputs, file -> isItsOwnTarget(file, targets));

    Alias alias = new Alias("--cert-alias", certificateAlias);
    BundleFile.StoreReader stores =
        store -> {
          synchronized (keys) { // it may ask for a passphrase
            return keys.certificate(store, "convert", alias, Item::isSignedWithPrs);
          }
        };
    return JobRunner.run(
        terminal, files, new ConvertJob(terminal, reKey, stores, targets, outputs));
  }

  private static boolean isItsOwnTarget(SelectedFile file, Targets targets) {
    try {
      return !Files.isDirectory(file.path())
          && Targets.isInPlace(file.path(), targets.targetFor(file));
    } catch (Failure e) {
      return false; // it is reported in its turn
    }
  }
}
