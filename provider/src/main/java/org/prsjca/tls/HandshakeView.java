package org.prsjca.tls;

import java.net.Socket;
import java.nio.ByteBuffer;
import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/**
 * What the JDK's managers ask of a connection: its handshake session and its parameters. They treat
 * sockets and engines alike, so one view serves for both. Any other call throws, so that a manager
 * that asks for more fails the handshake and cannot skip a check.
 */
final class HandshakeView extends SSLEngine {
  private final @Nullable SSLSession session;
  private final SSLParameters parameters;

  private HandshakeView(@Nullable SSLSession session, SSLParameters parameters) {
    super(
        session == null ? null : session.getPeerHost(),
        session == null ? -1 : session.getPeerPort());
    this.session =
        session instanceof ExtendedSSLSession extended ? new SessionView(extended) : session;
    this.parameters = parameters;
  }

  /** Null for null, which to a manager means that there is no connection. */
  static @Nullable SSLEngine of(@Nullable SSLEngine engine) {
    return engine == null
        ? null
        : new HandshakeView(engine.getHandshakeSession(), engine.getSSLParameters());
  }

  /** Null for the sockets that the JDK's managers treat as no connection. */
  static @Nullable SSLEngine of(@Nullable Socket socket) {
    return socket instanceof SSLSocket tls && tls.isConnected()
        ? new HandshakeView(tls.getHandshakeSession(), tls.getSSLParameters())
        : null;
  }

  @Override
  public @Nullable SSLSession getHandshakeSession() {
    return session;
  }

  @Override
  public SSLParameters getSSLParameters() {
    return parameters;
  }

  private static UnsupportedOperationException notShown() {
    return new UnsupportedOperationException(
        "for a PRS-signed chain, the JDK's manager sees only a handshake's session and parameters");
  }

  @Override
  public SSLEngineResult wrap(ByteBuffer[] sources, int offset, int length, ByteBuffer target) {
    throw notShown();
  }

  @Override
  public SSLEngineResult unwrap(ByteBuffer source, ByteBuffer[] targets, int offset, int length) {
    throw notShown();
  }

  @Override
  public Runnable getDelegatedTask() {
    throw notShown();
  }

  @Override
  public void closeInbound() {
    throw notShown();
  }

  @Override
  public boolean isInboundDone() {
    throw notShown();
  }

  @Override
  public void closeOutbound() {
    throw notShown();
  }

  @Override
  public boolean isOutboundDone() {
    throw notShown();
  }

  @Override
  public String[] getSupportedCipherSuites() {
    throw notShown();
  }

  @Override
  public String[] getEnabledCipherSuites() {
    throw notShown();
  }

  @Override
  public void setEnabledCipherSuites(String[] suites) {
    throw notShown();
  }

  @Override
  public String[] getSupportedProtocols() {
    throw notShown();
  }

  @Override
  public String[] getEnabledProtocols() {
    throw notShown();
  }

  @Override
  public void setEnabledProtocols(String[] protocols) {
    throw notShown();
  }

  @Override
  public SSLSession getSession() {
    throw notShown();
  }

  @Override
  public void beginHandshake() {
    throw notShown();
  }

  @Override
  public SSLEngineResult.HandshakeStatus getHandshakeStatus() {
    throw notShown();
  }

  @Override
  public void setUseClientMode(boolean mode) {
    throw notShown();
  }

  @Override
  public boolean getUseClientMode() {
    throw notShown();
  }

  @Override
  public void setNeedClientAuth(boolean need) {
    throw notShown();
  }

  @Override
  public boolean getNeedClientAuth() {
    throw notShown();
  }

  @Override
  public void setWantClientAuth(boolean want) {
    throw notShown();
  }

  @Override
  public boolean getWantClientAuth() {
    throw notShown();
  }

  @Override
  public void setEnableSessionCreation(boolean flag) {
    throw notShown();
  }

  @Override
  public boolean getEnableSessionCreation() {
    throw notShown();
  }
}
