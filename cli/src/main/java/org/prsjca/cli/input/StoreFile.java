package org.prsjca.cli.input;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.prsjca.cli.format.FormatException;
import org.prsjca.cli.format.Item;
import org.prsjca.cli.format.Kind;
import org.prsjca.cli.store.Store;
import org.prsjca.cli.store.Store.Entry;
import org.prsjca.cli.terminal.Failure;

/** Opens the key store in a file, and chooses among its entries. */
public final class StoreFile {
  private static final int MAX_LISTED = 20;

  /** A private key, and the certificate of its public key. */
  record KeyEntry(Item key, Item certificate) {}

  private final InputFile file;
  private final Store store;
  private final Passphrase passphrase;

  public StoreFile(InputFile file, Item item, Passphrase passphrase) {
    this.file = file;
    this.store = Store.of(item, file.work());
    this.passphrase = passphrase;
  }

  public String format() {
    return store.format();
  }

  /** The entries, with the wanted keys opened. It asks for a passphrase only if it needs one. */
  public List<Entry> entries(Predicate<String> wanted) throws Failure {
    Optional<List<Entry>> entries = withoutPassphrase(wanted);
    return entries.isPresent()
        ? entries.get()
        : passphrase.openStore(file, form -> store.open(form, wanted));
  }

  /** A passphrase that was given is checked, even where none is needed. */
  public Optional<List<Entry>> withoutPassphrase(Predicate<String> wanted) throws Failure {
    Optional<List<Entry>> entries = unprotected(form -> store.open(form, wanted));
    return entries.isPresent() || passphrase.isGiven()
        ? entries
        : file.decode(store::peek).filter(all -> all.stream().noneMatch(it -> it.isLocked(wanted)));
  }

  /** Whether it takes more than the empty passphrase, as far as a quick try shows. */
  public boolean hasPassphrase() throws Failure {
    return unprotected(this::opening).isEmpty();
  }

  private <T> Optional<T> unprotected(Passphrase.Attempt<T> attempt) throws Failure {
    return file.decode(store::isQuickToTry) ? Passphrase.tryEmpty(file, attempt) : Optional.empty();
  }

  /** A copy of this form of the passphrase, if it opens the store. */
  private Optional<char[]> opening(char[] form) throws FormatException {
    return store.open(form, alias -> false).map(entries -> form.clone());
  }

  /** The store's bytes under a new passphrase, which is chosen once the present one is known. */
  public byte[] reprotect(Passphrase.Choice next) throws Failure {
    Optional<char[]> empty = unprotected(this::opening);
    char[] present = empty.isPresent() ? empty.get() : passphrase.openStore(file, this::opening);
    char[] chosen = next.choose();
    try {
      return file.decode(() -> store.reprotect(present, chosen))
          .orElseThrow(
              () -> file.error("this key store's passphrase cannot be changed here; use keytool"));
    } finally {
      Arrays.fill(present, '\0');
      Arrays.fill(chosen, '\0');
    }
  }

  /** The only PRS entry of these kinds that the alias allows. */
  Entry choose(Alias alias, String option, List<Kind> kinds, Predicate<Item> isPrs) throws Failure {
    boolean wantsSecret = !kinds.contains(Kind.CERTIFICATE);
    List<Entry> all = named(name -> wantsSecret && alias.allows(name));
    List<Entry> allowed = allowed(all, alias);
    // A key that stayed locked may be the one that was meant, unless its certificate says no.
    Set<String> foreign =
        all.stream()
            .filter(entry -> !entry.item().isOurs())
            .map(Entry::alias)
            .collect(Collectors.toSet());
    List<Entry> fitting =
        allowed.stream()
            .filter(
                entry ->
                    (kinds.contains(entry.item().kind()) && isPrs.test(entry.item()))
                        || entry.isLocked(name -> wantsSecret && !foreign.contains(name)))
            .toList();
    if (fitting.isEmpty()) {
      throw file.error(
          "this key store has %s; %s needs %s of PRS-BLS or PRS-Waters"
              .formatted(contents(allowed), option, kinds.get(0).phrase()));
    }
    return only(fitting, alias);
  }

  /** The only private key that the alias allows, of any algorithm. */
  KeyEntry keyEntry(Alias alias) throws Failure {
    List<Entry> allowed = allowed(named(alias::allows), alias);
    List<Entry> keys =
        allowed.stream()
            .filter(entry -> entry.item().kind() == Kind.PRIVATE_KEY || entry.isLocked(any -> true))
            .toList();
    if (keys.isEmpty()) {
      throw file.error("this key store has " + contents(allowed) + ", and no private key");
    }
    Entry key = only(keys, alias);
    return allowed.stream()
        .filter(entry -> entry.item().kind() == Kind.CERTIFICATE)
        .filter(
            entry -> new Alias(alias.option(), key.alias()).allows(requireNonNull(entry.alias())))
        .map(entry -> new KeyEntry(key.item(), entry.item()))
        .findFirst()
        .orElseThrow(() -> file.error("the key " + key.alias() + " has no certificate"));
  }

  private List<Entry> named(Predicate<String> wanted) throws Failure {
    return entries(wanted).stream().filter(entry -> entry.alias() != null).toList();
  }

  private List<Entry> allowed(List<Entry> all, Alias alias) throws Failure {
    List<Entry> allowed =
        all.stream().filter(entry -> alias.allows(requireNonNull(entry.alias()))).toList();
    if (allowed.isEmpty() && !all.isEmpty()) {
      throw file.error(
          "no entry is called %s; give %s one of: %s"
              .formatted(alias.name(), alias.option(), names(all)));
    }
    return allowed;
  }

  private Entry only(List<Entry> fitting, Alias alias) throws Failure {
    if (fitting.size() > 1) {
      throw file.error(
          "several entries fit; choose with " + alias.option() + ", one of: " + names(fitting));
    }
    Entry chosen = fitting.get(0);
    if (chosen.item().kind() == Kind.ENCRYPTED_KEY) {
      String remedy =
          format().equals("JKS") ? "that one" : "it the store's, with keytool -importkeystore";
      throw file.error(
          "the key " + chosen.alias() + " has a passphrase of its own; give " + remedy);
    }
    return chosen;
  }

  private static String names(List<Entry> entries) {
    return list(entries.stream().map(entry -> requireNonNull(entry.alias())).distinct().toList());
  }

  /** A key speaks for its entry, unless it is locked. */
  private static String contents(List<Entry> entries) {
    Map<String, String> byAlias = new LinkedHashMap<>();
    entries.stream()
        .filter(entry -> entry.item().kind() != Kind.ENCRYPTED_KEY)
        .forEach(
            entry ->
                byAlias.putIfAbsent(
                    entry.alias(), entry.item().description() + " as " + entry.alias()));
    return byAlias.isEmpty() ? "nothing that fits" : list(List.copyOf(byAlias.values()));
  }

  private static String list(List<String> all) {
    int more = all.size() - MAX_LISTED;
    return more <= 0
        ? String.join(", ", all)
        : String.join(", ", all.subList(0, MAX_LISTED)) + " and " + more + " more";
  }
}
