package org.prsjca.tls;

import java.net.Socket;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.function.Supplier;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;

/** The JDK's key manager, with PRS signatures allowed on certificates. */
final class PrsKeyManager extends X509ExtendedKeyManager {
  private final X509ExtendedKeyManager jdk;

  PrsKeyManager(X509ExtendedKeyManager jdk) {
    this.jdk = jdk;
  }

  @Override
  public @Nullable String chooseClientAlias(
      String[] keyTypes, Principal @Nullable [] issuers, @Nullable Socket socket) {
    return ifPrs(
        jdk.chooseEngineClientAlias(keyTypes, issuers, HandshakeView.of(socket)),
        () -> jdk.chooseClientAlias(keyTypes, issuers, socket));
  }

  @Override
  public @Nullable String chooseEngineClientAlias(
      String[] keyTypes, Principal @Nullable [] issuers, @Nullable SSLEngine engine) {
    return ifPrs(
        jdk.chooseEngineClientAlias(keyTypes, issuers, HandshakeView.of(engine)),
        () -> jdk.chooseEngineClientAlias(keyTypes, issuers, engine));
  }

  @Override
  public @Nullable String chooseServerAlias(
      String keyType, Principal @Nullable [] issuers, @Nullable Socket socket) {
    return ifPrs(
        jdk.chooseEngineServerAlias(keyType, issuers, HandshakeView.of(socket)),
        () -> jdk.chooseServerAlias(keyType, issuers, socket));
  }

  @Override
  public @Nullable String chooseEngineServerAlias(
      String keyType, Principal @Nullable [] issuers, @Nullable SSLEngine engine) {
    return ifPrs(
        jdk.chooseEngineServerAlias(keyType, issuers, HandshakeView.of(engine)),
        () -> jdk.chooseEngineServerAlias(keyType, issuers, engine));
  }

  /** A choice through the view stands only for a PRS chain. The real connection decides others. */
  private @Nullable String ifPrs(@Nullable String alias, Supplier<@Nullable String> otherwise) {
    return alias != null && PrsChains.hasPrsSignature(jdk.getCertificateChain(alias))
        ? alias
        : otherwise.get();
  }

  @Override
  public String @Nullable [] getClientAliases(String keyType, Principal @Nullable [] issuers) {
    return jdk.getClientAliases(keyType, issuers);
  }

  @Override
  public String @Nullable [] getServerAliases(String keyType, Principal @Nullable [] issuers) {
    return jdk.getServerAliases(keyType, issuers);
  }

  @Override
  public X509Certificate @Nullable [] getCertificateChain(String alias) {
    return jdk.getCertificateChain(alias);
  }

  @Override
  public @Nullable PrivateKey getPrivateKey(String alias) {
    return jdk.getPrivateKey(alias);
  }
}
