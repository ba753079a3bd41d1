package org.prsjca.tls;

import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's {@code PKIX} key manager, under the aliases of its key stores. On its own it knows the
 * key "web" only by made-up aliases such as "1.0.web", while servers ask for "web".
 */
final class StoreAliasKeyManager extends X509ExtendedKeyManager {
  private static final Pattern JDK_ALIAS =
      Pattern.compile("\\d+\\.(?<store>\\d+)\\.(?<alias>.*)", Pattern.DOTALL);

  private final X509ExtendedKeyManager jdk;
  private final List<KeyStore.Builder> stores;

  StoreAliasKeyManager(X509ExtendedKeyManager jdk, List<KeyStore.Builder> stores) {
    this.jdk = jdk;
    this.stores = stores;
  }

  @Override
  public @Nullable String chooseClientAlias(
      String[] keyTypes, Principal @Nullable [] issuers, @Nullable Socket socket) {
    return storeAlias(jdk.chooseClientAlias(keyTypes, issuers, socket));
  }

  @Override
  public @Nullable String chooseEngineClientAlias(
      String[] keyTypes, Principal @Nullable [] issuers, @Nullable SSLEngine engine) {
    return storeAlias(jdk.chooseEngineClientAlias(keyTypes, issuers, engine));
  }

  @Override
  public @Nullable String chooseServerAlias(
      String keyType, Principal @Nullable [] issuers, @Nullable Socket socket) {
    return storeAlias(jdk.chooseServerAlias(keyType, issuers, socket));
  }

  @Override
  public @Nullable String chooseEngineServerAlias(
      String keyType, Principal @Nullable [] issuers, @Nullable SSLEngine engine) {
    return storeAlias(jdk.chooseEngineServerAlias(keyType, issuers, engine));
  }

  @Override
  public String @Nullable [] getClientAliases(String keyType, Principal @Nullable [] issuers) {
    return storeAliases(jdk.getClientAliases(keyType, issuers));
  }

  @Override
  public String @Nullable [] getServerAliases(String keyType, Principal @Nullable [] issuers) {
    return storeAliases(jdk.getServerAliases(keyType, issuers));
  }

  @Override
  public X509Certificate @Nullable [] getCertificateChain(@Nullable String alias) {
    int index = firstStoreWith(alias);
    if (index < 0) {
      return jdk.getCertificateChain(alias);
    }
    try {
      Certificate[] chain = stores.get(index).getKeyStore().getCertificateChain(alias);
      return chain == null ? null : Arrays.copyOf(chain, chain.length, X509Certificate[].class);
    } catch (KeyStoreException e) {
      return null; // a key manager has no other way to fail
    }
  }

  @Override
  public @Nullable PrivateKey getPrivateKey(@Nullable String alias) {
    int index = firstStoreWith(alias);
    if (index < 0) {
      return jdk.getPrivateKey(alias);
    }
    try {
      KeyStore.Builder store = stores.get(index);
      KeyStore.Entry entry =
          store.getKeyStore().getEntry(alias, store.getProtectionParameter(alias));
      return entry instanceof KeyStore.PrivateKeyEntry key ? key.getPrivateKey() : null;
    } catch (GeneralSecurityException e) {
      return null;
    }
  }

  private String @Nullable [] storeAliases(String @Nullable [] jdkAliases) {
    return jdkAliases == null
        ? null
        : Stream.of(jdkAliases).map(this::storeAlias).toArray(String[]::new);
  }

  /** A key keeps the JDK's alias if an earlier store has another key under the same name. */
  private @Nullable String storeAlias(@Nullable String jdkAlias) {
    if (jdkAlias == null) {
      return null;
    }
    Matcher parts = JDK_ALIAS.matcher(jdkAlias);
    return parts.matches()
            && firstStoreWith(parts.group("alias")) == Integer.parseInt(parts.group("store"))
        ? parts.group("alias")
        : jdkAlias;
  }

  /** Gives an index into the stores, or -1. */
  private int firstStoreWith(@Nullable String alias) {
    for (int i = 0; alias != null && i < stores.size(); i++) {
      try {
        if (stores.get(i).getKeyStore().isKeyEntry(alias)) {
          return i;
        }
      } catch (KeyStoreException | RuntimeException unavailable) {
        // The JDK's manager passes over such a store too, which may be a smart card that is out.
      }
    }
    return -1;
  }
}
