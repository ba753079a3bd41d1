package org.prsjca.tls;

import java.security.Principal;
import java.security.cert.Certificate;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSessionContext;
import org.jspecify.annotations.Nullable;
import org.prsjca.PrsScheme;

/** A handshake's session, with the PRS names in its two lists of signature algorithms. */
final class SessionView extends ExtendedSSLSession {
  /** Names only: under its OID an algorithm would escape the lists of disabled algorithms. */
  private static final List<String> PRS_NAMES =
      Stream.of(PrsScheme.values())
          .flatMap(scheme -> scheme.algorithms().stream())
          .map(PrsScheme.Algorithm::name)
          .toList();

  private final ExtendedSSLSession session;

  SessionView(ExtendedSSLSession session) {
    this.session = session;
  }

  @Override
  public String[] getLocalSupportedSignatureAlgorithms() {
    return extended(session.getLocalSupportedSignatureAlgorithms());
  }

  @Override
  public String[] getPeerSupportedSignatureAlgorithms() {
    return extended(session.getPeerSupportedSignatureAlgorithms());
  }

  private static String[] extended(String @Nullable [] algorithms) {
    return Stream.concat(Stream.ofNullable(algorithms).flatMap(Stream::of), PRS_NAMES.stream())
        .toArray(String[]::new);
  }

  // The rest is the session's.

  @Override
  public List<SNIServerName> getRequestedServerNames() {
    return session.getRequestedServerNames();
  }

  @Override
  public List<byte[]> getStatusResponses() {
    return session.getStatusResponses();
  }

  @Override
  public String getProtocol() {
    return session.getProtocol();
  }

  @Override
  public String getCipherSuite() {
    return session.getCipherSuite();
  }

  @Override
  public String getPeerHost() {
    return session.getPeerHost();
  }

  @Override
  public int getPeerPort() {
    return session.getPeerPort();
  }

  @Override
  public Certificate[] getPeerCertificates() throws SSLPeerUnverifiedException {
    return session.getPeerCertificates();
  }

  @Override
  public Principal getPeerPrincipal() throws SSLPeerUnverifiedException {
    return session.getPeerPrincipal();
  }

  @Override
  public Certificate[] getLocalCertificates() {
    return session.getLocalCertificates();
  }

  @Override
  public Principal getLocalPrincipal() {
    return session.getLocalPrincipal();
  }

  @Override
  public byte[] getId() {
    return session.getId();
  }

  @Override
  public SSLSessionContext getSessionContext() {
    return session.getSessionContext();
  }

  @Override
  public long getCreationTime() {
    return session.getCreationTime();
  }

  @Override
  public long getLastAccessedTime() {
    return session.getLastAccessedTime();
  }

  @Override
  public void invalidate() {
    session.invalidate();
  }

  @Override
  public boolean isValid() {
    return session.isValid();
  }

  @Override
  public void putValue(String name, Object value) {
    session.putValue(name, value);
  }

  @Override
  public Object getValue(String name) {
    return session.getValue(name);
  }

  @Override
  public void removeValue(String name) {
    session.removeValue(name);
  }

  @Override
  public String[] getValueNames() {
    return session.getValueNames();
  }

  @Override
  public int getPacketBufferSize() {
    return session.getPacketBufferSize();
  }

  @Override
  public int getApplicationBufferSize() {
    return session.getApplicationBufferSize();
  }
}
