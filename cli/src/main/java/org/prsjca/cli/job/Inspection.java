package org.prsjca.cli.job;

import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import javax.security.auth.x500.X500Principal;
import org.prsjca.PrsPrivateKey;
import org.prsjca.PrsScheme;
import org.prsjca.Quorum;
import org.prsjca.ReKey;
import org.prsjca.ReKeyShare;
import org.prsjca.cli.format.Item;
import org.prsjca.cli.format.ItemKeys;
import org.prsjca.cli.format.Kind;
import org.prsjca.cli.format.Partials;
import org.prsjca.cli.format.RawShapes;
import org.prsjca.cli.input.InputFile;
import org.prsjca.cli.input.KeyInputs;
import org.prsjca.cli.input.StoreFile;
import org.prsjca.cli.store.Store;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.provider.PrsKeys;

/** What inspect says of a file's items, as names and values. No secret is among them. */
public record Inspection(InputFile file, KeyInputs keys) {

  public Map<String, Object> of(Item found) throws Failure, GeneralSecurityException {
    boolean encrypted = found.kind() == Kind.ENCRYPTED_KEY;
    Item item =
        encrypted && keys.passphrase().isGiven() ? keys.passphrase().reveal(file, found) : found;
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("kind", item.kind().noun());
    Optional<String> foreign = item.foreignAlgorithm();
    if (foreign.isPresent()
        && (item.kind() == Kind.PUBLIC_KEY || item.kind() == Kind.PRIVATE_KEY)) {
      facts.put("algorithm", foreign.get());
      facts.put("description", item.description());
      return facts;
    }
    switch (item.kind()) {
      case PUBLIC_KEY -> addKey(facts, keys.publicKey(file, item));
      case PRIVATE_KEY -> addKey(facts, ((PrsPrivateKey) keys.secretKey(file, item)).publicKey());
      case RE_KEY -> addReKey(facts, (ReKey) keys.secretKey(file, item));
      case SHARE -> addShare(facts, (ReKeyShare) keys.secretKey(file, item));
      case QUORUM -> addQuorum(facts, file.decode(() -> ItemKeys.quorum(item)));
      case SIGNATURE -> addSignature(facts, item.bytes());
      case PARTIAL -> {
        addSignature(facts, Partials.signature(item.bytes()));
        facts.put("index", Partials.index(item.bytes()));
      }
      case CERTIFICATE -> addCertificate(facts, item);
      case REQUEST -> {
        facts.put("subject", file.decode(item::requestedSubject).getName());
        addCertifiedKey(facts, item, foreign.orElse(""));
      }
      case KEY_STORE -> addStore(facts, new StoreFile(file, item, keys.passphrase()));
      case CRL -> {
        X509CRL crl = file.decode(item::crl);
        addIssuer(
            facts,
            crl.getIssuerX500Principal(),
            crl.getSigAlgOID(),
            crl.getSigAlgName(),
            crl.getSignature());
      }
      case ENCRYPTED_KEY, FOREIGN, UNKNOWN -> {}
    }
    if (encrypted) {
      facts.put("encrypted", true);
    }
    return facts;
  }

  private void addStore(Map<String, Object> facts, StoreFile store)
      throws Failure, GeneralSecurityException {
    facts.put("format", store.format());
    Predicate<String> wanted = keys.alias()::allows;
    Optional<List<Store.Entry>> entries =
        keys.passphrase().isAvailable()
            ? Optional.of(store.entries(wanted))
            : store.withoutPassphrase(name -> false);
    if (entries.isEmpty()) {
      facts.put("encrypted", true);
      file.tell("give its passphrase to see the entries");
      return;
    }
    List<Map<String, Object>> described = new ArrayList<>();
    for (Store.Entry entry : entries.get()) {
      String alias = entry.alias();
      if (alias != null ? wanted.test(alias) : keys.alias().name() == null) {
        Map<String, Object> one = new LinkedHashMap<>();
        Optional.ofNullable(alias).ifPresent(name -> one.put("alias", name));
        Kind kind = entry.item().kind();
        one.putAll(
            kind == Kind.ENCRYPTED_KEY || kind == Kind.KEY_STORE
                ? Map.of("kind", kind.noun())
                : of(entry.item()));
        described.add(one);
      }
    }
    facts.put("items", described);
  }

  private static void addKey(Map<String, Object> facts, PublicKey key)
      throws GeneralSecurityException {
    facts.put("scheme", key.getAlgorithm());
    facts.put("fingerprint", PrsKeys.fingerprint(key));
    if (ItemKeys.isShort(key)) {
      facts.put("short", true);
    }
  }

  private static void addReKey(Map<String, Object> facts, ReKey key)
      throws GeneralSecurityException {
    facts.put("scheme", key.getAlgorithm());
    facts.put("from", PrsKeys.fingerprint(key.from()));
    facts.put("to", PrsKeys.fingerprint(key.to()));
  }

  private static void addShare(Map<String, Object> facts, ReKeyShare share)
      throws GeneralSecurityException {
    facts.put("scheme", share.getAlgorithm());
    facts.put("index", share.index());
    facts.put("from", PrsKeys.fingerprint(share.from()));
    addQuorum(facts, share.quorum());
  }

  private static void addQuorum(Map<String, Object> facts, Quorum quorum)
      throws GeneralSecurityException {
    facts.put("scheme", quorum.getAlgorithm());
    facts.put("to", PrsKeys.fingerprint(quorum.to()));
    facts.put("threshold", quorum.threshold());
    facts.put("shares", quorum.shareCount());
    facts.put("quorum", PrsKeys.fingerprint(quorum));
  }

  private static void addSignature(Map<String, Object> facts, byte[] signature) {
    RawShapes.schemeOf(signature)
        .ifPresent(
            scheme -> {
              facts.put("scheme", scheme.jcaName());
              facts.put("level", scheme.levelOf(signature).orElseThrow());
            });
  }

  private void addCertificate(Map<String, Object> facts, Item item)
      throws Failure, GeneralSecurityException {
    X509Certificate certificate = file.decode(item::certificate);
    facts.put("subject", certificate.getSubjectX500Principal().getName());
    facts.put("serial", certificate.getSerialNumber().toString(16));
    addCertifiedKey(facts, item, certificate.getPublicKey().getAlgorithm());
    addIssuer(
        facts,
        certificate.getIssuerX500Principal(),
        certificate.getSigAlgOID(),
        certificate.getSigAlgName(),
        certificate.getSignature());
  }

  private void addCertifiedKey(Map<String, Object> facts, Item item, String nameIfForeign)
      throws Failure, GeneralSecurityException {
    if (item.isOurs()) {
      PublicKey key = keys.publicKey(file, item);
      facts.put("key", key.getAlgorithm());
      facts.put("fingerprint", PrsKeys.fingerprint(key));
    } else {
      facts.put("key", nameIfForeign);
    }
  }

  private static void addIssuer(
      Map<String, Object> facts,
      X500Principal issuer,
      String oid,
      String jdkName,
      byte[] signature) {
    facts.put("issuer", issuer.getName());
    Optional<String> prs = PrsScheme.algorithm(oid).map(PrsScheme.Algorithm::name);
    facts.put("algorithm", prs.orElse(jdkName));
    if (prs.isPresent()) {
      addSignature(facts, signature);
    }
  }
}
