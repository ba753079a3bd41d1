package org.prsjca.cli.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.prsjca.cli.format.DerShapes;
import org.prsjca.cli.format.FormatException;
import org.prsjca.cli.format.Item;
import org.prsjca.cli.format.Kind;

/** A JKS store, read by the JDK. It has no iteration counts, so its size bounds the work. */
@SuppressWarnings("ArrayRecordComponent") // never compared or printed
record JksStore(byte[] bytes) implements Store {

  @Override
  public String format() {
    return "JKS";
  }

  /** A key may have a passphrase of its own. Each key has a checksum, so that one serves too. */
  @Override
  public Optional<List<Entry>> open(char[] passphrase, Predicate<String> wanted)
      throws FormatException {
    List<Entry> entries = entries(passphrase, wanted);
    boolean opensAKey =
        entries.stream().map(entry -> entry.item().kind()).anyMatch(Kind.SECRETS::contains);
    return opensAKey || load(passphrase).isPresent() ? Optional.of(entries) : Optional.empty();
  }

  @Override
  public boolean isQuickToTry() {
    return true;
  }

  @Override
  public Optional<List<Entry>> peek() throws FormatException {
    return Optional.of(entries(new char[0], alias -> false));
  }

  @Override
  public Optional<byte[]> reprotect(char[] present, char[] next) throws FormatException {
    KeyStore store = load(present).orElse(null);
    if (store == null) {
      return Optional.empty();
    }
    try {
      for (String alias : Collections.list(store.aliases())) {
        if (store.isKeyEntry(alias)) {
          store.setKeyEntry(
              alias, store.getKey(alias, present), next, store.getCertificateChain(alias));
        }
      }
      var out = new ByteArrayOutputStream();
      store.store(out, next);
      return Optional.of(out.toByteArray());
    } catch (UnrecoverableKeyException e) {
      throw Store.ownPassphrase();
    } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
      throw Store.damaged();
    }
  }

  private List<Entry> entries(char[] passphrase, Predicate<String> wanted) throws FormatException {
    KeyStore store = load(null).orElseThrow(Store::damaged);
    List<Entry> entries = new ArrayList<>();
    try {
      List<String> aliases = Collections.list(store.aliases()).stream().sorted().toList();
      Iterator<String> names = EntryNames.distinct(aliases).iterator();
      for (String alias : aliases) {
        String name = names.next();
        if (store.isKeyEntry(alias)) {
          entries.add(
              new Entry(name, wanted.test(name) ? key(store, alias, passphrase) : Item.LOCKED));
        }
        Certificate[] chain =
            store.isKeyEntry(alias)
                ? store.getCertificateChain(alias)
                : new Certificate[] {store.getCertificate(alias)};
        for (int i = 0; chain != null && i < chain.length; i++) {
          entries.add(new Entry(i == 0 ? name : null, DerShapes.inStore(chain[i].getEncoded())));
        }
      }
    } catch (GeneralSecurityException e) {
      throw Store.damaged();
    }
    return entries;
  }

  /** Without our provider, the JDK gives a key that holds just its encoding. */
  private static Item key(KeyStore store, String alias, char[] passphrase) throws FormatException {
    try {
      return DerShapes.inStore(store.getKey(alias, passphrase).getEncoded());
    } catch (UnrecoverableKeyException e) {
      return Item.LOCKED;
    } catch (GeneralSecurityException | RuntimeException e) {
      throw Store.damaged();
    }
  }

  /** Empty if the passphrase is wrong. Without one, the store's checksum is passed over. */
  private Optional<KeyStore> load(char @Nullable [] passphrase) throws FormatException {
    try {
      // The same format. Plain JKS lists an alias with capitals, and then does not find it.
      KeyStore store = KeyStore.getInstance("CaseExactJKS");
      store.load(new ByteArrayInputStream(bytes), passphrase);
      return Optional.of(store);
    } catch (IOException | GeneralSecurityException | RuntimeException | StackOverflowError e) {
      // The JDK's certificate parser recurses without a limit.
      if (e.getCause() instanceof UnrecoverableKeyException) {
        return Optional.empty();
      }
      throw Store.damaged();
    }
  }
}
