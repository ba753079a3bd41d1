package org.prsjca.cli;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.security.PublicKey;
import java.security.cert.CRL;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.prsjca.PrsPrivateKey;
import org.prsjca.ReKey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Say what a file is: scheme, level and fingerprints. It prints no secret.",
    footer = {
      "",
      "Examples:",
      "  prs inspect alice-bob.rekey",
      "  prs inspect --json report.pdf.sig"
    })
final class InspectCommand implements Callable<Integer> {
  private final Terminal terminal;
  @Mixin private final KeyReader keys;
  @Mixin private final Passphrase passphrase;

  @Parameters(paramLabel = "FILE", description = "A key, re-key, signature, certificate or CRL.")
  private Path file;

  @Option(names = "--json", description = "Print a JSON object.")
  private boolean json;

  InspectCommand(Terminal terminal) {
    this.terminal = terminal;
    this.keys = new KeyReader(terminal);
    this.passphrase = new Passphrase(terminal);
  }

  @Override
  public Integer call() throws Failure, GeneralSecurityException {
    List<Item> items = Item.readAll(terminal, file);
    List<Item> known = items.stream().filter(item -> item.kind() != Kind.UNKNOWN).toList();
    if (known.isEmpty()) {
      throw Failure.error(file + ": this is " + items.get(0).description() + "; check the name");
    }
    List<Map<String, Object>> described = new ArrayList<>();
    for (Item item : known) {
      described.add(describe(item));
    }
    if (json) {
      terminal.printJson(
          described.size() == 1
              ? described.get(0)
              : new TreeMap<>(Map.of("kind", "bundle", "items", described)));
    } else {
      print(described);
    }
    return 0;
  }

  private void print(List<Map<String, Object>> described) {
    for (int i = 0; i < described.size(); i++) {
      if (i > 0) {
        terminal.println("");
      }
      described
          .get(i)
          .forEach((name, value) -> terminal.println("%-12s %s".formatted(name + ":", value)));
    }
  }

  private Map<String, Object> describe(Item found) throws Failure, GeneralSecurityException {
    boolean encrypted = found.kind() == Kind.ENCRYPTED_KEY;
    Item item = encrypted && passphrase.isGiven() ? passphrase.unlock(found) : found;
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("kind", item.kind().noun());
    Optional<String> foreign = item.foreignAlgorithm();
    if (foreign.isPresent()) {
      facts.put("algorithm", foreign.get());
      return facts;
    }
    switch (item.kind()) {
      case PUBLIC_KEY -> addKey(facts, keys.publicKey(item));
      case PRIVATE_KEY -> addKey(facts, ((PrsPrivateKey) keys.secretKey(item)).publicKey());
      case RE_KEY -> addReKey(facts, (ReKey) keys.secretKey(item));
      case SIGNATURE -> addSignature(facts, item.bytes());
      case CERTIFICATE -> addCertificate(facts, item);
      case CRL -> {
        X509CRL crl = item.crl();
        addIssuer(
            facts,
            crl.getIssuerX500Principal(),
            crl.getSigAlgOID(),
            crl.getSigAlgName(),
            crl.getSignature());
      }
      case ENCRYPTED_KEY, UNKNOWN -> {}
    }
    if (encrypted) {
      facts.put("encrypted", true);
    }
    return facts;
  }

  private static void addKey(Map<String, Object> facts, PublicKey key)
      throws GeneralSecurityException {
    facts.put("scheme", key.getAlgorithm());
    facts.put("fingerprint", KeyFacts.fingerprint(key));
    if (KeyFacts.isShort(key)) {
      facts.put("short", true);
    }
  }

  private static void addReKey(Map<String, Object> facts, ReKey key)
      throws GeneralSecurityException {
    facts.put("scheme", key.getAlgorithm());
    facts.put("from", KeyFacts.fingerprint(key.from()));
    facts.put("to", KeyFacts.fingerprint(key.to()));
  }

  private static void addSignature(Map<String, Object> facts, byte[] signature) {
    Scheme.ofSignature(signature)
        .ifPresent(
            scheme -> {
              facts.put("scheme", scheme.algorithm());
              facts.put("level", scheme.levelOf(signature).orElseThrow());
            });
  }

  private void addCertificate(Map<String, Object> facts, Item item)
      throws Failure, GeneralSecurityException {
    X509Certificate certificate = item.certificate();
    facts.put("subject", certificate.getSubjectX500Principal().getName());
    facts.put("serial", certificate.getSerialNumber().toString(16));
    var keyInfo = SubjectPublicKeyInfo.getInstance(certificate.getPublicKey().getEncoded());
    if (Scheme.ofKeyOid(keyInfo.getAlgorithm().getAlgorithm().getId()).isPresent()) {
      PublicKey key = keys.publicKey(item);
      facts.put("key", key.getAlgorithm());
      facts.put("fingerprint", KeyFacts.fingerprint(key));
    } else {
      facts.put("key", certificate.getPublicKey().getAlgorithm());
    }
    addIssuer(
        facts,
        certificate.getIssuerX500Principal(),
        certificate.getSigAlgOID(),
        certificate.getSigAlgName(),
        certificate.getSignature());
  }

  private static void addIssuer(
      Map<String, Object> facts,
      X500Principal issuer,
      String oid,
      String jdkName,
      byte[] signature) {
    facts.put("issuer", issuer.getName());
    Provider.Service prs = Prs.PROVIDER.getService("Signature", oid);
    facts.put("algorithm", prs == null ? jdkName : prs.getAlgorithm());
    if (prs != null) {
      addSignature(facts, signature);
    }
  }
}
