package org.prsjca.it;

import java.security.KeyPair;
import java.security.KeyStore;
import java.security.KeyStore.PasswordProtection;
import java.security.cert.X509Certificate;
import java.util.List;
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
    KeyStore store = trustStore();
    // One iteration, since the default would take most of a test's time.
    var protection =
        new PasswordProtection(
            PASSWORD.toCharArray(),
            "PBEWithHmacSHA256AndAES_128",
            new PBEParameterSpec(new byte[8], 1));
    for (Identity identity : identities) {
      store.setEntry(
          "key" + store.size(),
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
}
