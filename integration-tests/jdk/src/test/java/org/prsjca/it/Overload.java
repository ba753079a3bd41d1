package org.prsjca.it;

import java.net.Socket;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedTrustManager;

/** The ways to ask a trust manager outside a handshake, as libraries with their own TLS do. */
enum Overload {
  CLIENT,
  CLIENT_WITH_NO_SOCKET,
  CLIENT_WITH_NO_ENGINE,
  SERVER,
  SERVER_WITH_NO_SOCKET,
  SERVER_WITH_NO_ENGINE;

  private static final String AUTH_TYPE = "ECDHE_ECDSA";

  /** Gives {@link Transport#ACCEPTED}, or else the reason. */
  String check(Peer judge, Identity shown) {
    X509ExtendedTrustManager manager = judge.trustManager();
    X509Certificate[] chain = shown.chain().toArray(X509Certificate[]::new);
    try {
      switch (this) {
        case CLIENT -> manager.checkClientTrusted(chain, AUTH_TYPE);
        case CLIENT_WITH_NO_SOCKET -> manager.checkClientTrusted(chain, AUTH_TYPE, (Socket) null);
        case CLIENT_WITH_NO_ENGINE ->
            manager.checkClientTrusted(chain, AUTH_TYPE, (SSLEngine) null);
        case SERVER -> manager.checkServerTrusted(chain, AUTH_TYPE);
        case SERVER_WITH_NO_SOCKET -> manager.checkServerTrusted(chain, AUTH_TYPE, (Socket) null);
        case SERVER_WITH_NO_ENGINE ->
            manager.checkServerTrusted(chain, AUTH_TYPE, (SSLEngine) null);
      }
      return Transport.ACCEPTED;
    } catch (CertificateException e) {
      return e.toString();
    }
  }

  boolean judgesAClient() {
    return name().startsWith("CLIENT");
  }
}
