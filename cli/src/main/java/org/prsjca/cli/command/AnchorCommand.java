package org.prsjca.cli.command;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.prsjca.PrsPrivateKey;
import org.prsjca.cli.format.Item;
import org.prsjca.cli.format.Jca;
import org.prsjca.cli.input.Alias;
import org.prsjca.cli.input.InputFile;
import org.prsjca.cli.input.KeyInputs;
import org.prsjca.cli.option.ForceOption;
import org.prsjca.cli.option.KeyOptions;
import org.prsjca.cli.output.Outputs;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;
import org.prsjca.cli.text.PemText;
import org.prsjca.provider.PrsKeys;
import org.prsjca.x509.AnchorCertificates;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "anchor",
    description = {
      "Make the certificate that a trust store needs for what was converted.",
      "It is self-signed, with A's name, dates and constraints, and B's key."
    },
    footer = {"", "Example:", "  prs anchor --issuer a.pem --key b.key -o anchor.pem"})
public final class AnchorCommand extends Subcommand {
  @Mixin private final KeyOptions keyOptions = new KeyOptions();
  @Mixin private final ForceOption force = new ForceOption();

  @Option(
      names = "--issuer",
      required = true,
      paramLabel = "A.pem",
      description = "The certificate of the authority that issues.")
  private Path issuerFile;

  @Option(
      names = "--key",
      required = true,
      paramLabel = "B.key",
      description = "The private key of the authority that is converted to.")
  private Path keyFile;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "Where to write the anchor, as PEM.")
  private Path output;

  @Option(
      names = "--issuer-alias",
      paramLabel = "NAME",
      order = 86,
      description = "The issuer's entry, if it and the key are both in key stores.")
  private @Nullable String issuerAlias;

  @Override
  int run(Terminal terminal) throws Failure, GeneralSecurityException {
    KeyInputs keys = keyOptions.reader(terminal);
    Outputs outputs = force.outputs(terminal, keys.passphrase(), issuerFile, keyFile);
    outputs.check(output);

    PrsPrivateKey key = keys.privateKey(keyFile, "--key");
    InputFile file = InputFile.read(terminal, issuerFile);
    Item item =
        keys.certificate(file, "--issuer", new Alias("--issuer-alias", issuerAlias), Item::isOurs);
    X509Certificate issuer = file.decode(item::certificate);
    if (PrsKeys.fingerprint(keys.publicKey(file, item))
        .equals(PrsKeys.fingerprint(key.publicKey()))) {
      throw file.error(
          "this is a certificate for --key itself; --issuer needs the other authority's");
    }
    X509Certificate anchor = AnchorCertificates.create(issuer, key, Jca.PROVIDER);
    outputs.write(output, PemText.encode("CERTIFICATE", anchor.getEncoded()));

    if (issuer.getVersion() >= 3 && issuer.getBasicConstraints() < 0) {
      file.tell("warning: this is not marked as an authority's, so TLS will refuse the anchor");
    }
    if (issuer.getNotAfter().toInstant().isBefore(Instant.now())) {
      file.tell("warning: this has expired, and so has the anchor");
    }
    return 0;
  }
}
