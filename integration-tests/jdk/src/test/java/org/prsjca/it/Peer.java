package org.prsjca.it;

import java.security.cert.PKIXBuilderParameters;
import java.security.cert.X509Certificate;
import java.util.function.Consumer;
import javax.net.ssl.CertPathTrustManagerParameters;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;

/** One end of a TLS connection. */
final class Peer {
  private final String managers;
  private KeyManager[] keys;
  private TrustManager[] trust;
  private Consumer<SSLParameters> settings = parameters -> {};
  private Consumer<SSLParameters> lateSettings = parameters -> {};

  /** It has a sound certificate of this authority, and trusts it. */
  Peer(Pki pki) throws Exception {
    this(pki, pki.managers());
  }

  Peer(Pki pki, String managers) throws Exception {
    this.managers = managers;
    showing(pki.leaf());
    trusting(pki.anchor());
  }

  Peer showing(Identity identity) throws Exception {
    return showing(identity.keyManagers(managers));
  }

  Peer showing(KeyManager[] keyManagers) {
    keys = keyManagers;
    return this;
  }

  Peer trusting(X509Certificate... anchors) throws Exception {
    TrustManagerFactory factory = TrustManagerFactory.getInstance(managers);
    factory.init(Identity.trustStore(anchors));
    trust = factory.getTrustManagers();
    return this;
  }

  Peer trusting(PKIXBuilderParameters parameters) throws Exception {
    TrustManagerFactory factory = TrustManagerFactory.getInstance(managers);
    factory.init(new CertPathTrustManagerParameters(parameters));
    trust = factory.getTrustManagers();
    return this;
  }

  X509ExtendedTrustManager trustManager() {
    return (X509ExtendedTrustManager) trust[0];
  }

  Peer with(Consumer<SSLParameters> setting) {
    settings = settings.andThen(setting);
    return this;
  }

  /** Only {@link Transport#ENGINE} can change a connection in mid-handshake. */
  Peer onceStarted(Consumer<SSLParameters> setting) {
    lateSettings = setting;
    return this;
  }

  void started(SSLEngine engine) {
    SSLParameters parameters = engine.getSSLParameters();
    lateSettings.accept(parameters);
    engine.setSSLParameters(parameters);
  }

  /** A new one each time, so that no session is resumed. */
  SSLContext context() throws Exception {
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys, trust, null);
    return context;
  }

  /** A client checks the host's name, and a server demands a certificate. */
  SSLParameters parameters(String protocol, boolean isClient) {
    var parameters = new SSLParameters(null, new String[] {protocol});
    if (isClient) {
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
    } else {
      parameters.setNeedClientAuth(true);
    }
    settings.accept(parameters);
    return parameters;
  }
}
