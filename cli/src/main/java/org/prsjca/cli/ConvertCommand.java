package org.prsjca.cli;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SignatureException;
import java.util.List;
import java.util.concurrent.Callable;
import org.prsjca.x509.CertificateConverter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "convert",
    description = {
      "Turn a certificate or CRL signed by one authority into one signed by another.",
      "The issuer's name stays. Text gives PEM, and DER gives DER."
    },
    footer = {"", "Example:", "  prs convert --rekey a-b.rekey server.pem -o server-by-b.pem"})
final class ConvertCommand implements Callable<Integer> {
  private final Terminal terminal;
  @Mixin private final KeyReader keys;
  @Mixin private final Outputs outputs;
  @Mixin private final Passphrase passphrase;

  @Parameters(paramLabel = "CERT-OR-CRL", description = "Signed with a name like PRS-BLS-L3.")
  private Path input;

  @Option(names = "--rekey", required = true, paramLabel = "AB.rekey", description = "The re-key.")
  private Path reKeyFile;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "Where to write the result.")
  private Path output;

  ConvertCommand(Terminal terminal) {
    this.terminal = terminal;
    this.keys = new KeyReader(terminal);
    this.outputs = new Outputs(terminal);
    this.passphrase = new Passphrase(terminal);
  }

  @Override
  public Integer call() throws Failure {
    outputs.protect(reKeyFile);
    passphrase.file().ifPresent(outputs::protect);
    outputs.markOriginal(input);
    outputs.check(output);

    Item item = readInput();
    var converter =
        new CertificateConverter(keys.reKey(reKeyFile, "--rekey", passphrase), Prs.PROVIDER);
    boolean isCrl = item.kind() == Kind.CRL;
    try {
      byte[] der =
          isCrl
              ? converter.convert(item.crl()).getEncoded()
              : converter.convert(item.certificate()).getEncoded();
      boolean text = item.wasText() || outputs.isTerminal(output);
      outputs.write(output, text ? Armor.pem(isCrl ? "X509 CRL" : "CERTIFICATE", der) : der);
      return 0;
    } catch (SignatureException e) {
      throw Failure.notAccepted(explain(e));
    } catch (GeneralSecurityException e) {
      throw Failure.error(explain(e));
    }
  }

  private Item readInput() throws Failure {
    List<Item> all = Item.readAll(terminal, input);
    List<Item> signed =
        all.stream()
            .filter(item -> item.kind() == Kind.CERTIFICATE || item.kind() == Kind.CRL)
            .toList();
    if (signed.isEmpty()) {
      throw Failure.error(
          input + ": this is " + all.get(0).description() + "; convert needs a certificate or CRL");
    }
    if (all.size() > 1) { // the others would be missing from the output
      throw Failure.error(
          input
              + ": this holds "
              + all.size()
              + " items; give convert a file with just the certificate or CRL");
    }
    return signed.get(0);
  }

  private String explain(GeneralSecurityException e) {
    return input + ": " + e.getMessage() + "; compare it and the re-key with 'prs inspect'";
  }
}
