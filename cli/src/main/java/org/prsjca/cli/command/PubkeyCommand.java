package org.prsjca.cli.command;

import java.nio.file.Path;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.List;
import org.prsjca.PrsPrivateKey;
import org.prsjca.ReKeyShare;
import org.prsjca.cli.format.Kind;
import org.prsjca.cli.input.KeyInputs;
import org.prsjca.cli.option.ForceOption;
import org.prsjca.cli.option.KeyOptions;
import org.prsjca.cli.output.Outputs;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;
import org.prsjca.provider.PrsKeys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "pubkey",
    description = "Write the public key of a private key, as keygen did, or the quorum of a share.",
    footer = {"", "Example:", "  prs pubkey alice.key -o alice.pub"})
public final class PubkeyCommand extends Subcommand {
  @Mixin private final KeyOptions keyOptions = new KeyOptions();
  @Mixin private final ForceOption force = new ForceOption();

  @Parameters(paramLabel = "KEY", description = "A private key or share.")
  private Path keyFile;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Where to write it (default: standard output).")
  private Path output = Path.of("-");

  @Override
  int run(Terminal terminal) throws Failure, InvalidKeyException {
    KeyInputs keys = keyOptions.reader(terminal);
    Outputs outputs = force.outputs(terminal, keys.passphrase(), keyFile);
    outputs.check(output);
    PrivateKey key = keys.secret(keyFile, "pubkey", List.of(Kind.PRIVATE_KEY, Kind.SHARE)).key();
    PublicKey published =
        key instanceof ReKeyShare share ? share.quorum() : ((PrsPrivateKey) key).publicKey();
    outputs.write(output, PrsKeys.toPem(published));
    return 0;
  }
}
