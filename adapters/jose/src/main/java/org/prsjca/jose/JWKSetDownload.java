package org.prsjca.jose;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.JWKSetCacheRefreshEvaluator;
import com.nimbusds.jose.jwk.source.JWKSetSource;
import com.nimbusds.jose.jwk.source.JWKSetUnavailableException;
import com.nimbusds.jose.proc.SecurityContext;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.text.ParseException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Fetches and reads a JWK set each time that it is asked. Nimbus's own retriever is not used,
 * because it follows redirects off the loopback interface, and limits each read but not the whole.
 */
final class JWKSetDownload<C extends SecurityContext> implements JWKSetSource<C> {
  static final int MAX_BYTES = 4 << 20;
  static final Duration TIME_LIMIT = Duration.ofSeconds(5);

  /** By spelling alone: a name that resolves to loopback today may not do so tomorrow. */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[(::1|0(:0){6}:1)]");

  private static final System.Logger LOG = System.getLogger(PrsJWKSource.class.getName());

  private final HttpRequest request;
  private final HttpClient client;
  private final Duration timeLimit;
  private volatile List<JWK> lastKeys = List.of();

  JWKSetDownload(URL url, Duration timeLimit) {
    URI uri = checked(url);
    this.timeLimit = timeLimit;
    this.request =
        HttpRequest.newBuilder(uri)
            .header("Accept", "application/jwk-set+json, application/json")
            .header("Cache-Control", "no-cache")
            .build();
    HttpClient.Builder builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
    this.client = (isLoopback(uri) ? builder.proxy(HttpClient.Builder.NO_PROXY) : builder).build();
  }

  private static URI checked(URL url) {
    URI uri;
    try {
      uri = url.toURI();
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException("the URL of the JWK set is malformed: " + e.getReason());
    }
    if (!url.getProtocol().equals("https")
        && !(url.getProtocol().equals("http") && isLoopback(uri))) {
      throw new IllegalArgumentException(
          "the URL of a JWK set must be https, or http to localhost, 127.0.0.1 or [::1]");
    }
    if (uri.getHost() == null || uri.getPort() > 65_535) {
      throw new IllegalArgumentException("the URL of the JWK set has no valid host and port");
    }
    if (uri.getRawUserInfo() != null) {
      throw new IllegalArgumentException("the URL of a JWK set cannot have a user or password");
    }
    return uri;
  }

  private static boolean isLoopback(URI uri) {
    return uri.getHost() != null && LOOPBACK.matcher(uri.getHost()).matches();
  }

  @Override
  public JWKSet getJWKSet(JWKSetCacheRefreshEvaluator evaluator, long now, @Nullable C context)
      throws JWKSetUnavailableException {
    try {
      JWKSet set = new JWKReader(lastKeys).set(fetch());
      lastKeys = set.getKeys();
      return set;
    } catch (IOException | ParseException e) {
      String message = "cannot load " + this + ": " + e.getMessage();
      // During an outage the exception is swallowed, and nobody would know.
      LOG.log(System.Logger.Level.WARNING, message);
      throw new JWKSetUnavailableException(message, e);
    }
  }

  private String fetch() throws IOException {
    var body = new ByteArrayOutputStream();
    Future<HttpResponse<Void>> response =
        client.sendAsync(
            request,
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                chunk -> chunk.ifPresent(bytes -> append(bytes, body))));
    try {
      int status = response.get(timeLimit.toMillis(), TimeUnit.MILLISECONDS).statusCode();
      if (status != 200) {
        String hint = status / 100 == 3 ? ", and redirects are not followed" : "";
        throw new IOException("the server answered with HTTP status " + status + hint);
      }
      return body.toString(UTF_8);
    } catch (TimeoutException e) {
      throw new IOException("no whole answer came within " + timeLimit.toMillis() + " ms", e);
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      throw new IOException(
          cause instanceof ConnectException ? "the server cannot be reached" : e.getMessage(),
          cause);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the thread was interrupted", e);
    } finally {
      response.cancel(true);
    }
  }

  private static void append(byte[] bytes, ByteArrayOutputStream body) {
    if (bytes.length > MAX_BYTES - body.size()) {
      throw new UncheckedIOException(
          new IOException("the answer is larger than " + (MAX_BYTES >> 20) + " MiB"));
    }
    body.writeBytes(bytes);
  }

  @Override
  public void close() {}

  /** Without the query, which may hold a secret. */
  @Override
  public String toString() {
    URI uri = request.uri();
    return "the JWK set at " + uri.getScheme() + "://" + uri.getRawAuthority() + uri.getRawPath();
  }
}
