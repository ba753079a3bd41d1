package org.prsjca.cli.command;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.prsjca.cli.input.KeyInputs;
import org.prsjca.cli.job.JwkSetDraft;
import org.prsjca.cli.option.ForceOption;
import org.prsjca.cli.option.KeyOptions;
import org.prsjca.cli.option.Rule;
import org.prsjca.cli.output.Outputs;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "jwks",
    description = {
      "Write the JWK set that tells services which keys to trust for tokens.",
      "Publish it from somewhere that the gateway cannot write to."
    },
    footer = {
      "",
      "Give it the keys from 'prs rekey --fresh'. With a partner's own key in the set,",
      "that partner's tokens get in without the gateway.",
      "",
      "Example:",
      "  prs jwks --pub K1.pub --issuer https://one.example --expires 2030-06-30 \\",
      "           --pub K2.pub --issuer https://two.example -o keys.json"
    })
public final class JwksCommand extends Subcommand {
  private static final String RULE =
      "give --pub for each key, and after it at most one --issuer and one --expires";

  @Mixin private final KeyOptions keyOptions = new KeyOptions();
  @Mixin private final ForceOption force = new ForceOption();

  @ArgGroup(exclusive = false, multiplicity = "1..*")
  private List<TrustedKey> trusted = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      order = 10,
      description = "Where to write the set (default: standard output).")
  private Path output = Path.of("-");

  /** One key and its limits. picocli takes a group's options in any order, so these keep watch. */
  @Rule(RULE)
  static final class TrustedKey {
    private Path file = Path.of("");
    private @Nullable String issuer;
    private @Nullable String expires;
    private boolean limitCameFirst;

    @Option(
        names = "--pub",
        required = true,
        paramLabel = "K.pub",
        order = 1,
        description = "A key that tokens are translated to. Repeat it for each key.")
    void file(Path file) {
      this.file = file;
      limitCameFirst = issuer != null || expires != null;
    }

    @Option(
        names = "--issuer",
        paramLabel = "ISS",
        order = 2,
        description = "Trust the key before this option only for tokens with exactly this iss.")
    void issuer(String issuer) {
      this.issuer = issuer;
    }

    @Option(
        names = "--expires",
        paramLabel = "DATE",
        order = 3,
        description =
            "Stop trusting that key when this day begins in UTC, or at a time such as"
                + " 2030-06-30T18:00+02:00.")
    void expires(String expires) {
      this.expires = expires;
    }
  }

  @Override
  int run(Terminal terminal) throws Failure, GeneralSecurityException {
    KeyInputs keys = keyOptions.reader(terminal);
    Outputs outputs = force.outputs(terminal, keys.passphrase());
    for (TrustedKey key : trusted) {
      if (key.limitCameFirst) {
        throw Failure.error(RULE);
      }
      outputs.protect(key.file);
    }
    outputs.check(output);

    JwkSetDraft set = new JwkSetDraft();
    for (TrustedKey key : trusted) {
      set.add(key.file, keys.publicKey(key.file, "--pub"), key.issuer, key.expires);
    }
    outputs.write(output, set.toJson());
    set.warnings().forEach(terminal::tell);
    return 0;
  }
}
