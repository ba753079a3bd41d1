package org.prsjca.cli.command;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import javax.security.auth.DestroyFailedException;
import org.jspecify.annotations.Nullable;
import org.prsjca.PrsScheme;
import org.prsjca.ReKey;
import org.prsjca.cli.format.Jca;
import org.prsjca.cli.input.Alias;
import org.prsjca.cli.input.KeyInputs;
import org.prsjca.cli.job.Splitting;
import org.prsjca.cli.option.ForceOption;
import org.prsjca.cli.option.KeyOptions;
import org.prsjca.cli.option.SplitOptions;
import org.prsjca.cli.output.KeyFiles;
import org.prsjca.cli.output.Outputs;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;
import org.prsjca.provider.PrsKeys;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "rekey",
    description = {
      "Make the re-key that turns one key's signatures into yours.",
      "It covers every message and cannot be revoked. Give it to the proxy in secret."
    },
    footer = {
      "",
      "Your key, and all keys with re-keys to it, must be generated independently. If",
      "one is derived from another by a public offset, as wallet keys can be, the",
      "proxy signs anything as you. No check can tell; in doubt, use a new key for",
      "each re-key.",
      "",
      "Examples:",
      "  prs rekey --from alice.pub --to bob.key -o alice-bob.rekey",
      "  prs rekey --from alice.pub --to bob.key --threshold 2 --shares 3 -o AB"
    })
public final class RekeyCommand extends Subcommand {
  @Mixin private final KeyOptions keyOptions = new KeyOptions();

  @Mixin private final ForceOption force = new ForceOption();

  @Option(
      names = "--from",
      required = true,
      paramLabel = "A.pub",
      description = "The public key, or certificate, whose signatures will be translated.")
  private Path from;

  @Option(names = "--to", required = true, paramLabel = "B.key", description = "Your private key.")
  private Path to;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "AB.rekey",
      description =
          "Where to write the re-key. With --threshold, AB gives AB-1.share and so on, and AB.quorum.")
  private Path output;

  @Option(
      names = "--encrypt",
      description = "Protect the re-key, or each share, with a passphrase.")
  private boolean encrypt;

  @ArgGroup(exclusive = false)
  private @Nullable SplitOptions split;

  @Option(
      names = "--from-alias",
      paramLabel = "NAME",
      order = 86,
      description = "The entry for --from, if both keys are in key stores.")
  private @Nullable String fromAlias;

  @Override
  int run(Terminal terminal) throws Failure, GeneralSecurityException, DestroyFailedException {
    KeyInputs keys = keyOptions.reader(terminal);
    Outputs outputs = force.outputs(terminal, keys.passphrase(), from, to);
    Splitting splitting = split == null ? null : split.splitting(terminal, output);
    if (splitting != null) {
      splitting.check(outputs);
    } else {
      outputs.check(output);
    }

    ReKey reKey = generate(keys);
    try {
      if (splitting != null) {
        splitting.write(reKey, outputs, encrypt ? keys.passphrase() : null);
      } else {
        outputs.writeSecret(
            output,
            KeyFiles.secretPem(reKey, encrypt ? () -> keys.passphrase().choose(output) : null));
      }
    } finally {
      reKey.destroy();
    }
    if (!Terminal.isStandardStream(output)) {
      if (splitting == null) {
        terminal.println(output + ": re-key, " + (encrypt ? "encrypted" : "not encrypted"));
      }
      terminal.println("  from " + PrsKeys.fingerprint(reKey.from()));
      terminal.println("  to   " + PrsKeys.fingerprint(reKey.to()));
    }
    return 0;
  }

  private ReKey generate(KeyInputs keys) throws Failure, GeneralSecurityException {
    PrivateKey toKey = keys.privateKey(to, "--to");
    keys.expectSchemeOf(toKey);
    PublicKey fromKey = keys.publicKey(from, "--from", new Alias("--from-alias", fromAlias));
    if (PrsScheme.of(fromKey) != PrsScheme.of(toKey)) {
      throw Failure.error(
          "%s is %s and %s is %s; use two keys of one scheme"
              .formatted(from, fromKey.getAlgorithm(), to, toKey.getAlgorithm()));
    }
    return Jca.reSigner(toKey).generateReKey(fromKey, toKey);
  }
}
