package org.prsjca.cli.input;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.prsjca.cli.format.Item;
import org.prsjca.cli.format.Jca;
import org.prsjca.cli.format.Kind;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;

/**
 * An authority's certificate and private key. Unlike the command's other keys, they may be of any
 * algorithm.
 *
 * @param provider the provider that signs with the key, or null for the JDK's
 */
public record RootKey(X509Certificate certificate, PrivateKey key, @Nullable Provider provider) {
  /** Reads a key store, or a certificate whose key is in the same file or in one of its own. */
  public static RootKey read(Terminal terminal, KeyInputs keys, Path path, @Nullable Path keyPath)
      throws Failure {
    InputFile file = InputFile.read(terminal, path);
    List<Item> items = file.readable();
    for (Item item : items) {
      if (item.kind() == Kind.KEY_STORE && keyPath == null) {
        StoreFile.KeyEntry entry = keys.keyEntry(file, item);
        return of(keys, file, entry.certificate(), file, entry.key());
      }
    }
    Item certificate =
        items.stream()
            .filter(item -> item.kind() == Kind.CERTIFICATE)
            .findFirst() // a chain starts with the holder's own
            .orElseThrow(
                () ->
                    file.error(
                        "this is %s; --ca needs %s"
                            .formatted(
                                file.description(),
                                keyPath == null
                                    ? "a key store or a certificate"
                                    : "a certificate if --ca-key is given")));
    InputFile keyFile = keyPath == null ? file : InputFile.read(terminal, keyPath);
    return of(keys, file, certificate, keyFile, privateKeyIn(keyFile, keys.passphrase()));
  }

  private static Item privateKeyIn(InputFile file, Passphrase passphrase) throws Failure {
    for (Item item : file.items()) {
      Item plain = item.kind() == Kind.ENCRYPTED_KEY ? passphrase.reveal(file, item) : item;
      if (plain.kind() == Kind.PRIVATE_KEY) {
        return plain;
      }
    }
    for (Item item : file.items()) {
      if (item.kind() == Kind.FOREIGN && item.description().endsWith("private key")) {
        throw file.error(
            "this has %s that is not in PKCS#8; 'openssl pkcs8 -topk8' converts it"
                .formatted(item.description()));
      }
    }
    throw file.error("this has no private key; name the root's with --ca-key");
  }

  private static RootKey of(
      KeyInputs keys, InputFile file, Item certificate, InputFile keyFile, Item key)
      throws Failure {
    X509Certificate root = file.decode(certificate::certificate);
    if (certificate.isOurs() && key.isOurs()) {
      return new RootKey(root, keys.secretKey(keyFile, key), Jca.PROVIDER);
    }
    try {
      KeyFactory factory = KeyFactory.getInstance(root.getPublicKey().getAlgorithm());
      return new RootKey(root, factory.generatePrivate(new PKCS8EncodedKeySpec(key.bytes())), null);
    } catch (GeneralSecurityException e) {
      throw keyFile.error(
          "the root needs an RSA, EC, EdDSA or PRS key that suits its certificate, and this is %s with %s"
              .formatted(key.description(), certificate.description()));
    } finally {
      Arrays.fill(key.bytes(), (byte) 0);
    }
  }

  @Override
  public String toString() {
    return "the key of " + certificate.getSubjectX500Principal();
  }
}
