package org.prsjca.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prsjca.cli.format.Item;
import org.prsjca.cli.format.Kind;
import org.prsjca.cli.input.InputFile;
import org.prsjca.cli.input.KeyInputs;
import org.prsjca.cli.input.Passphrase;
import org.prsjca.cli.option.ForceOption;
import org.prsjca.cli.option.KeyOptions;
import org.prsjca.cli.option.NewPassphraseOption;
import org.prsjca.cli.output.Access;
import org.prsjca.cli.output.KeyFiles;
import org.prsjca.cli.output.Outputs;
import org.prsjca.cli.store.Pkcs12Writer;
import org.prsjca.cli.store.StoreCertificates;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description =
        "Put a private key, re-key or share into a new PKCS#12 store, for a Java program.",
    footer = {
      "",
      "--alias names the new entry; the default is KEY's name without its ending.",
      "The store gets the usual passphrase, unless --new-passphrase-file gives one.",
      "",
      "Example:",
      "  prs export alice.key -o alice.p12"
    })
public final class ExportCommand extends Subcommand {
  @Mixin private final KeyOptions keyOptions = new KeyOptions();
  @Mixin private final NewPassphraseOption newPassphrase = new NewPassphraseOption();
  @Mixin private final ForceOption force = new ForceOption();

  @Parameters(paramLabel = "KEY", description = "A private key, re-key or share.")
  private Path keyFile;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "STORE.p12",
      description = "Where to write the store.")
  private Path output;

  @Option(
      names = "--cert",
      paramLabel = "FILE",
      description =
          "The key's certificate and its chain; for a re-key, that of its \"to\" key (default: a new one).")
  private @Nullable Path certificateFile;

  @Override
  int run(Terminal terminal) throws Failure, GeneralSecurityException, IOException {
    KeyInputs keys = keyOptions.reader(terminal);
    Outputs outputs = force.outputs(terminal, keys.passphrase(), keyFile);
    Optional.ofNullable(certificateFile).ifPresent(outputs::protect);
    newPassphrase.file().ifPresent(outputs::protect);
    outputs.check(output);
    if (outputs.isTerminal(output)) {
      throw Failure.error("a key store is not text; name a file with -o");
    }

    KeyInputs.Secret secret = keys.secret(keyFile, "export", Kind.SECRETS);
    String alias = alias(keys.alias().name() != null ? keys.alias().name() : secret.alias());
    List<Item> chain = chain(terminal, keys, secret.key(), alias);
    Passphrase.Choice choice =
        newPassphrase.choice(terminal, output, () -> keys.passphrase().choose(output));
    char[] passphrase = KeyFiles.forPkcs12(terminal, choice).choose();
    try {
      byte[] store = Pkcs12Writer.write(alias, secret.key(), chain, passphrase);
      outputs.write(output, store, Access.PRIVATE);
    } finally {
      Arrays.fill(passphrase, '\0');
    }
    if (!Terminal.isStandardStream(output)) {
      terminal.println(output + ": PKCS#12 key store, with the alias " + alias);
    }
    return 0;
  }

  private String alias(@Nullable String given) throws Failure {
    if (given == null) {
      return Terminal.isStream(keyFile)
          ? "prs"
          : keyFile.getFileName().toString().replaceFirst("(?<=.)\\.[^.]*$", "");
    }
    if (given.isBlank()) {
      throw Failure.error("the alias is empty; give --alias a name");
    }
    return given;
  }

  private List<Item> chain(Terminal terminal, KeyInputs keys, PrivateKey key, String alias)
      throws Failure, GeneralSecurityException, IOException {
    if (certificateFile == null) {
      return List.of(StoreCertificates.placeholder(alias, key));
    }
    InputFile file = InputFile.read(terminal, certificateFile);
    List<Item> certificates = keys.certificates(file, "--cert");
    List<Item> chain = file.decode(() -> StoreCertificates.chain(key, certificates));
    if (chain.size() < certificates.size()) {
      file.tell(
          "leaving out what is not in the key's chain: %d of %d certificates"
              .formatted(certificates.size() - chain.size(), certificates.size()));
    }
    return chain;
  }
}
