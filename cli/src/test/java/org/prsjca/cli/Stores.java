package org.prsjca.cli;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Security;
import java.security.cert.Certificate;
import org.prsjca.PrsScheme;
import org.prsjca.cli.format.Contents;
import org.prsjca.cli.format.ItemKeys;
import org.prsjca.cli.store.StoreCertificates;
import org.prsjca.provider.PrsProvider;

/** Key stores as the JDK, and so keytool, writes and reads them. */
final class Stores {
  static final String PASSPHRASE = "changeit";

  private final Shell shell;
  private final KeyStore store;

  Stores(Shell shell, String type) throws Exception {
    this.shell = shell;
    store = KeyStore.getInstance(type);
    store.load(null, null);
  }

  /** Adds the key or re-key of a file. */
  Stores key(String alias, String file, String passphrase) throws Exception {
    PrivateKey key = secret(shell, file);
    store.setKeyEntry(
        alias, key, passphrase.toCharArray(), new Certificate[] {certificate(alias, key)});
    return this;
  }

  Stores key(String alias, String file) throws Exception {
    return key(alias, file, PASSPHRASE);
  }

  /** Adds an EC key, whose certificate Alice signed. */
  Stores ecKey(String alias) throws Exception {
    KeyPair ec = KeyPairGenerator.getInstance("EC").generateKeyPair();
    PrivateKey alice = secret(shell, "alice.key");
    Certificate[] chain = {
      Authority.issue("alice", alice, alias, ec.getPublic()), certificate("alice", alice)
    };
    store.setKeyEntry(alias, ec.getPrivate(), PASSPHRASE.toCharArray(), chain);
    return this;
  }

  Stores trusted(String alias, String file) throws Exception {
    store.setCertificateEntry(alias, certificate(alias, secret(shell, file)));
    return this;
  }

  void save(String name, String passphrase) throws Exception {
    var out = new ByteArrayOutputStream();
    store.store(out, passphrase.toCharArray());
    shell.write(name, out.toByteArray());
  }

  void save(String name) throws Exception {
    save(name, PASSPHRASE);
  }

  /**
   * Loads a key as a Java program would: with the provider installed, which the command's is not.
   */
  static KeyStore.PrivateKeyEntry load(Path file, String alias, String passphrase)
      throws Exception {
    Security.addProvider(new PrsProvider());
    try {
      KeyStore store = KeyStore.getInstance(file.toFile(), passphrase.toCharArray());
      Key key = store.getKey(alias, passphrase.toCharArray());
      return new KeyStore.PrivateKeyEntry((PrivateKey) key, store.getCertificateChain(alias));
    } finally {
      Security.removeProvider("PRS");
    }
  }

  static PrivateKey secret(Shell shell, String file) throws Exception {
    return ItemKeys.secretKey(Contents.of(shell.bytes(file)).items().get(0), PrsScheme.BLS);
  }

  private static Certificate certificate(String name, PrivateKey key) throws Exception {
    return StoreCertificates.placeholder(name, key).certificate();
  }
}
