package org.prsjca.it;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.KeyStore.PasswordProtection;
import java.security.cert.X509Certificate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.crypto.spec.PBEParameterSpec;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;

/** A key and its chain, leaf first. */
record Identity(KeyPair keys, List<X509Certificate> chain) {
  static final String PASSWORD = "password";

  X509Certificate certificate() {
    return chain.get(0);
  }

  Identity under(X509Certificate issuer) {
    return new Identity(keys, List.of(certificate(), issuer));
  }

  KeyManager[] keyManagers(String algorithm) throws Exception {
    KeyManagerFactory factory = KeyManagerFactory.getInstance(algorithm);
    factory.init(keyStore(this), PASSWORD.toCharArray());
    return factory.getKeyManagers();
  }

  static KeyStore keyStore(Identity... identities) throws Exception {
    Map<String, Identity> byAlias = new LinkedHashMap<>();
    for (Identity identity : identities) {
      byAlias.put("key" + byAlias.size(), identity);
    }
    return keyStore(byAlias);
  }

  static KeyStore keyStore(Map<String, Identity> byAlias) throws Exception {
    KeyStore store = trustStore();
    // One iteration, since the default would take most of a test's time.
    var protection =
        new PasswordProtection(
            PASSWORD.toCharArray(),
            "PBEWithHmacSHA256AndAES_128",
            new PBEParameterSpec(new byte[8], 1));
    for (Map.Entry<String, Identity> entry : byAlias.entrySet()) {
      Identity identity = entry.getValue();
      store.setEntry(
          entry.getKey(),
          new KeyStore.PrivateKeyEntry(
              identity.keys.getPrivate(), identity.chain.toArray(X509Certificate[]::new)),
          protection);
    }
    return store;
  }

  static KeyStore trustStore(X509Certificate... anchors) throws Exception {
    KeyStore store = KeyStore.getInstance("PKCS12", "SUN");
    store.load(null, null);
    for (X509Certificate anchor : anchors) {
      store.setCertificateEntry("anchor" + store.size(), anchor);
    }
    return store;
  }

  static void write(Path file, KeyStore store) throws Exception {
    try (OutputStream out = Files.newOutputStream(file)) {
      store.store(out, PASSWORD.toCharArray());
    }
  }
}
