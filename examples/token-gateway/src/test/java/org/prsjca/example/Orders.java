package org.prsjca.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;

/** A client of the gateway or of the service, at a port on loopback. */
public record Orders(int port) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public void assertAccepts(String token, String issuer) throws IOException, InterruptedException {
    HttpResponse<String> response = get(token);
    assertThat(response.statusCode()).as("status, with %s", response.headers()).isEqualTo(200);
    assertThat(response.body()).isEqualTo("orders of alice at " + issuer + "\n");
  }

  public void assertRefuses(String token, String reason) throws IOException, InterruptedException {
    HttpResponse<String> response = get(token);
    assertThat(response.statusCode()).isEqualTo(401);
    assertThat(response.headers().firstValue("WWW-Authenticate").orElseThrow()).contains(reason);
  }

  private HttpResponse<String> get(String token) throws IOException, InterruptedException {
    return CLIENT.send(
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/orders"))
            .header("Authorization", "Bearer " + token)
            .timeout(Duration.ofMinutes(1))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }
}
