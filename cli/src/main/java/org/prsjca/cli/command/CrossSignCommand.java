package org.prsjca.cli.command;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.prsjca.cli.format.Item;
import org.prsjca.cli.input.Alias;
import org.prsjca.cli.input.InputFile;
import org.prsjca.cli.input.KeyInputs;
import org.prsjca.cli.input.RootKey;
import org.prsjca.cli.option.ForceOption;
import org.prsjca.cli.option.KeyOptions;
import org.prsjca.cli.output.Outputs;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;
import org.prsjca.cli.text.PemText;
import org.prsjca.x509.CrossCertificateBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "cross-sign",
    description = {
      "Let a root that clients already trust vouch for what is converted from A.",
      "The result is an intermediate authority's certificate with A's name and the",
      "re-key's fresh key. It is never wider than A's own certificate."
    },
    footer = {
      "",
      "Once a domain or a range is permitted, all other domains and addresses are",
      "ruled out. To end the delegation early, revoke the serial number that is shown.",
      "",
      "Example:",
      "  prs rekey --from a.pem --fresh K.pub -o a.rekey",
      "  prs cross-sign --issuer a.pem --pub K.pub --ca root.p12 --days 90 \\",
      "      --permit-dns a.example -o cross.pem"
    })
public final class CrossSignCommand extends Subcommand {
  private static final String NAME_CONSTRAINTS = "2.5.29.30";

  @Mixin private final KeyOptions keyOptions = new KeyOptions();
  @Mixin private final ForceOption force = new ForceOption();

  @Option(
      names = "--issuer",
      required = true,
      paramLabel = "A.pem",
      description = "The certificate of A, whose certificates are converted.")
  private Path issuerFile;

  @Option(
      names = "--pub",
      required = true,
      paramLabel = "K.pub",
      description = "The public key from 'prs rekey --fresh'.")
  private Path keyFile;

  @Option(
      names = "--ca",
      required = true,
      paramLabel = "ROOT",
      description = "The root's key store or certificate: RSA, EC, EdDSA or PRS.")
  private Path rootFile;

  @Option(
      names = "--ca-key",
      paramLabel = "KEY",
      description = "The root's private key in PKCS#8, if it is not in ROOT.")
  private @Nullable Path rootKeyFile;

  @Option(
      names = "--days",
      required = true,
      paramLabel = "N",
      description = "How long the delegation lasts, unless A or the root ends sooner.")
  private int days;

  @Option(
      names = "--permit-dns",
      paramLabel = "DOMAIN",
      description = "Permit this domain and the names below it. It may be repeated.")
  private List<String> domains = new ArrayList<>();

  @Option(
      names = "--permit-ip",
      paramLabel = "RANGE",
      description = "Permit these addresses, like 10.1.0.0/16. It may be repeated.")
  private List<String> ranges = new ArrayList<>();

  @Option(
      names = "--path-length",
      paramLabel = "N",
      description = "How many authorities may stand below A (default: as A allows).")
  private @Nullable Integer pathLength;

  @Option(
      names = "--crl-url",
      paramLabel = "URL",
      description = "Where clients get the root's CRL, which can revoke the result.")
  private @Nullable String crl;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "Where to write the cross certificate, as PEM.")
  private Path output;

  @Option(
      names = "--issuer-alias",
      paramLabel = "NAME",
      order = 86,
      description = "The issuer's entry, if it and the root are both in key stores.")
  private @Nullable String issuerAlias;

  @Override
  int run(Terminal terminal) throws Failure, GeneralSecurityException {
    if (days < 1) {
      throw Failure.error("--days is " + days + "; give 1 or more");
    }
    KeyInputs keys = keyOptions.reader(terminal);
    Outputs outputs = force.outputs(terminal, keys.passphrase(), issuerFile, keyFile, rootFile);
    if (rootKeyFile != null) {
      outputs.protect(rootKeyFile);
    }
    outputs.check(output);
    RootKey root = RootKey.read(terminal, keys, rootFile, rootKeyFile);
    InputFile file = InputFile.read(terminal, issuerFile);
    Item item =
        keys.certificate(file, "--issuer", new Alias("--issuer-alias", issuerAlias), Item::isOurs);
    X509Certificate cross =
        builder(file.decode(item::certificate), keys.publicKey(keyFile, "--pub"))
            .sign(root.certificate(), root.key(), root.provider());
    outputs.write(output, PemText.encode("CERTIFICATE", cross.getEncoded()));
    report(terminal, cross);
    return 0;
  }

  private CrossCertificateBuilder builder(X509Certificate issuer, PublicKey key) throws Failure {
    var builder = new CrossCertificateBuilder(issuer, key, Duration.ofDays(days));
    try {
      domains.forEach(builder::permitDns);
      ranges.forEach(builder::permitIp);
      if (pathLength != null) {
        builder.pathLength(pathLength);
      }
      return crl == null ? builder : builder.crl(new URI(crl));
    } catch (URISyntaxException e) { // its message repeats the URL, which may hold a password
      throw Failure.error("--crl-url is no URL; give one like http://b.example/root.crl");
    } catch (IllegalArgumentException e) {
      throw Failure.error(String.valueOf(e.getMessage()));
    }
  }

  /** The root vouches for A's name unseen, so the user is shown it. */
  private void report(Terminal terminal, X509Certificate cross) {
    Instant end = cross.getNotAfter().toInstant();
    if (!Terminal.isStandardStream(output)) {
      terminal.println(output + ": cross certificate for " + cross.getSubjectX500Principal());
      terminal.println("  by     " + cross.getIssuerX500Principal());
      terminal.println("  until  " + end);
      Stream.concat(domains.stream(), ranges.stream())
          .forEach(hosts -> terminal.println("  within " + hosts));
      // keytool revokes by the decimal number, and OpenSSL by the other.
      terminal.println("  serial %d (hex %<x)".formatted(cross.getSerialNumber()));
    }
    if (Duration.between(cross.getNotBefore().toInstant(), end).toDays() < days) {
      terminal.tell(
          "warning: it lasts less than %d days, because the issuer's certificate or the root ends at %s"
              .formatted(days, end));
    }
    if (cross.getExtensionValue(NAME_CONSTRAINTS) == null) {
      terminal.tell("warning: the issuer can now certify any name; --permit-dns limits that");
    }
  }
}
