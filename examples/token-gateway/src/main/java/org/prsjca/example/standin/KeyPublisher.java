package org.prsjca.example.standin;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Serves the JWK set on loopback. It is not part of the gateway, because whoever can change the set
 * can add a key of their own and mint tokens.
 */
public final class KeyPublisher {
  private KeyPublisher() {}

  public static void main(String[] args) throws IOException {
    if (args.length != 2) {
      throw new IllegalArgumentException("give the file of the JWK set and a port");
    }
    serve(Path.of(args[0]), Integer.parseInt(args[1]));
    System.out.println("Started KeyPublisher");
  }

  public static HttpServer serve(Path jwkSet, int port) throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    server.createContext(
        "/keys.json",
        exchange -> {
          try (exchange) {
            byte[] json = Files.readAllBytes(jwkSet);
            exchange.getResponseHeaders().set("Content-Type", "application/jwk-set+json");
            exchange.sendResponseHeaders(200, json.length);
            exchange.getResponseBody().write(json);
          }
        });
    server.start();
    return server;
  }
}
