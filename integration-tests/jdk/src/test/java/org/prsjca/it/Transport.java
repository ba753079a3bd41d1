package org.prsjca.it;

import static java.net.InetAddress.getLoopbackAddress;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLSocket;

/** The ways to run mutual TLS with localhost. */
enum Transport {
  SOCKET {
    @Override
    String connect(String protocol, Peer client, Peer server) throws Exception {
      try (var listener = new ServerSocket(0, 1, getLoopbackAddress());
          var near = new Socket(getLoopbackAddress(), listener.getLocalPort());
          var far = listener.accept()) {
        var serving = new FutureTask<>(() -> attempt(() -> talk(far, protocol, server, false)));
        new Thread(serving).start();
        String ofClient = attempt(() -> talk(near, protocol, client, true));
        return ofClient + serving.get(PATIENCE_MILLIS, MILLISECONDS);
      }
    }

    private boolean talk(Socket plain, String protocol, Peer peer, boolean isClient)
        throws Exception {
      plain.setSoTimeout(PATIENCE_MILLIS);
      plain.setTcpNoDelay(true);
      var socket =
          (SSLSocket)
              peer.context()
                  .getSocketFactory()
                  .createSocket(plain, HOST, plain.getPort(), /* autoClose= */ true);
      socket.setUseClientMode(isClient);
      socket.setSSLParameters(peer.parameters(protocol, isClient));
      socket.getOutputStream().write(1);
      return socket.getInputStream().read() == 1;
    }
  },

  ENGINE {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int MAX_STEPS = 100;

    @Override
    String connect(String protocol, Peer client, Peer server) throws Exception {
      SSLEngine near = start(protocol, client, true);
      SSLEngine far = start(protocol, server, false);
      ByteBuffer outward = ByteBuffer.allocate(BUFFER_BYTES);
      ByteBuffer back = ByteBuffer.allocate(BUFFER_BYTES);
      return attempt(
          () -> {
            for (int i = 0; i < MAX_STEPS; i++) {
              step(near, back, outward);
              step(far, outward, back);
              if (near.getHandshakeStatus() == HandshakeStatus.NOT_HANDSHAKING
                  && far.getHandshakeStatus() == HandshakeStatus.NOT_HANDSHAKING) {
                return far.getSession().getPeerCertificates().length > 0;
              }
            }
            return false;
          });
    }

    private SSLEngine start(String protocol, Peer peer, boolean isClient) throws Exception {
      SSLEngine engine = peer.context().createSSLEngine(HOST, 1);
      engine.setUseClientMode(isClient);
      engine.setSSLParameters(peer.parameters(protocol, isClient));
      engine.beginHandshake();
      peer.started(engine);
      return engine;
    }

    private void step(SSLEngine engine, ByteBuffer in, ByteBuffer out) throws IOException {
      engine.unwrap(in.flip(), ByteBuffer.allocate(BUFFER_BYTES));
      in.compact();
      for (Runnable task = engine.getDelegatedTask();
          task != null;
          task = engine.getDelegatedTask()) {
        task.run();
      }
      engine.wrap(ByteBuffer.allocate(0), out);
    }
  },

  /** The JDK's HttpsServer does not tell why it refused. */
  HTTPS {
    @Override
    String connect(String protocol, Peer client, Peer server) throws Exception {
      HttpsServer https = HttpsServer.create(new InetSocketAddress(getLoopbackAddress(), 0), 0);
      https.setHttpsConfigurator(
          new HttpsConfigurator(server.context()) {
            @Override
            public void configure(HttpsParameters parameters) {
              parameters.setSSLParameters(server.parameters(protocol, false));
            }
          });
      https.createContext(
          "/",
          exchange -> {
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
          });
      https.start();
      try {
        return get(
            HttpClient.newBuilder()
                .sslContext(client.context())
                .sslParameters(client.parameters(protocol, true)),
            https.getAddress().getPort());
      } finally {
        https.stop(0);
      }
    }
  };

  static final String ACCEPTED = "";

  private static final String HOST = "localhost";
  private static final int PATIENCE_MILLIS = 120_000;

  /** Gives {@link #ACCEPTED}, or else the failures of both ends with their causes. */
  abstract String connect(String protocol, Peer client, Peer server) throws Exception;

  static String get(HttpClient.Builder builder, int port) throws Exception {
    HttpClient client = builder.proxy(HttpClient.Builder.NO_PROXY).build();
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("https://" + HOST + ":" + port))
            .timeout(Duration.ofMillis(PATIENCE_MILLIS))
            .build();
    return attempt(() -> client.send(request, BodyHandlers.discarding()).statusCode() == 200);
  }

  private static String attempt(Callable<Boolean> exchange) throws Exception {
    try {
      return exchange.call() ? ACCEPTED : "no answer; ";
    } catch (IOException e) {
      var causes = new StringBuilder();
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        causes.append(cause).append("; ");
      }
      return causes.toString();
    }
  }
}
