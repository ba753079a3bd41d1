package org.prsjca.jose;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.prsjca.jose.IssuerBindingTest.assertRefused;
import static org.prsjca.jose.IssuerBindingTest.service;

import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKMatcher;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URL;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A server on loopback publishes the set, and the test moves the source's clock. */
@Timeout(120)
class JWKSourceTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Logger LOG = Logger.getLogger(PrsJWKSource.class.getName());

  private final Parties one = new Parties("PRS-BLS");
  private final Parties two = new Parties("PRS-BLS");
  private final PrsJWK forOne = new PrsJWK(one.us.getPublic()).withIssuer("one");
  private final PrsJWK forTwo = new PrsJWK(two.us.getPublic()).withIssuer("two");
  private final String token = one.passedOn("one");

  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final AtomicInteger fetches = new AtomicInteger();

  @SuppressWarnings("AddressSelection") // the address in the URL
  private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);

  private final URL url = url("http://127.0.0.1:" + server.getAddress().getPort() + "/k?secret");
  private final long start = System.currentTimeMillis();
  private final PrsJWKSource<SecurityContext> source = source(MINUTE);
  private final DefaultJWTProcessor<SecurityContext> service = service(source);

  private volatile HttpHandler answer;
  private long seconds;

  JWKSourceTest() throws Exception {
    LOG.setFilter(line -> !warnings.add(line.getMessage()));
    publish(forOne);
    server.createContext(
        "/",
        exchange -> {
          fetches.incrementAndGet();
          answer.handle(exchange);
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
    LOG.setFilter(null);
  }

  @Test
  void manyTokensCostOneFetchAndOneIndex() throws Exception {
    PrsJWKSource<SecurityContext> byDefault = PrsJWKSource.of(url);
    assertThat(fetches).hasValue(0);
    assertThat(service(byDefault).process(token, null).getIssuer()).isEqualTo("one");

    IndexedJWKSet first = source.current();
    for (seconds = 0; seconds < 45; seconds += 11) {
      service.process(token, null);
    }
    seconds = 44;
    assertThat(source.current()).isSameAs(first);
    assertThat(source.get(new JWKSelector(new JWKMatcher.Builder().build()), null))
        .containsExactly(forOne);
    assertThat(fetches).hasValue(2);
  }

  @Test
  void aWithdrawnKeyEndsWithTheRefreshPeriod() throws Exception {
    service.process(token, null);
    publish(forTwo);
    seconds = 44;
    service.process(token, null);
    seconds = 60;
    assertRefused(service, token);

    publish();
    seconds = 120;
    assertThatThrownBy(() -> service.process(token, null)).hasMessageContaining("no PRS key");
  }

  @Test
  void theNextSetIsFetchedInTheBackground() throws Exception {
    IndexedJWKSet first = source.current();
    publish(forOne.withIssuer("renamed"), forTwo);
    seconds = 46;
    assertThat(source.current()).isSameAs(first);
    while (source.current().size() == 1) {
      Thread.sleep(5);
    }
    PrsJWK renamed = (PrsJWK) source.current().getKeys().get(0);
    assertThat(renamed.getIssuer()).isEqualTo("renamed");
    // A key that stays is not checked again, and keeps the tables that its use has built.
    assertThat(renamed.toPublicKey()).isSameAs(((PrsJWK) first.getKeys().get(0)).toPublicKey());
  }

  @Test
  void aNewPartnerIsFoundAtOnceButStrangersCannotFloodThePublisher() throws Exception {
    service.process(token, null);
    publish(forOne, forTwo);
    assertThat(service.process(two.passedOn("two"), null).getIssuer()).isEqualTo("two");
    String strangers = two.passedOn("stranger");
    for (int i = 0; i < 20; i++) {
      assertRefused(service, strangers);
    }
    assertThat(fetches).hasValue(2);
    service.process(token, null);
  }

  @SuppressWarnings("ReferenceEquality") // an outage gives an equal set
  @ParameterizedTest
  @ValueSource(ints = {503, 200})
  void theLastGoodSetOutlivesAnOutageButNotItsLimit(int status) throws Exception {
    IndexedJWKSet first = source.current();
    answer(status, "<html>".getBytes(UTF_8));
    seconds = 46;
    while (source.current() == first && fetches.get() < 3) {
      Thread.sleep(5);
    }
    for (long time : new long[] {60, 14 * 60 + 59, 15 * 60 + 30}) {
      seconds = time;
      assertThat(service.process(token, null).getIssuer()).isEqualTo("one");
    }
    assertThat(warnings).hasSize(2).allMatch(line -> line.startsWith("cannot load the JWK set"));

    seconds = 16 * 60;
    for (int i = 0; i < 5; i++) {
      assertUnavailable(service, "cannot load the JWK set at http://127.0.0.1:");
    }
    assertThat(fetches).hasValue(5);
    publish(forOne);
    seconds += 15;
    service.process(token, null);
  }

  @Test
  void aRedirectIsNotFollowed() {
    answer =
        exchange -> {
          exchange.getResponseHeaders().add("Location", "/elsewhere");
          exchange.sendResponseHeaders(302, -1);
          exchange.close();
        };
    assertUnavailable(service, "302, and redirects are not followed");
    assertThat(fetches).hasValue(1);
  }

  @Test
  void theSizeIsLimited() throws Exception {
    String json = new JWKSet(forOne).toString();
    String full = json + " ".repeat(JWKSetDownload.MAX_BYTES - json.length());
    answer(200, (full + " ").getBytes(UTF_8));
    assertUnavailable(service, "larger than 4 MiB");
    answer(200, full.getBytes(UTF_8));
    service.process(token, null);
  }

  @Test
  void anAnswerThatNeverEndsIsGivenUp() {
    answer =
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write('{');
          exchange.getResponseBody().flush();
        };
    assertUnavailable(service(source(Duration.ofMillis(200))), "no whole answer came within");
  }

  @Test
  void aFileAsWindowsSavesItIsReadOrNamed() throws Exception {
    answer(200, new JWKSet(forOne).toString().getBytes(UTF_16));
    assertUnavailable(service, "UTF-16");
    answer(200, ("\uFEFF" + new JWKSet(forOne) + "\r\n").getBytes(UTF_8));
    service.process(token, null);
  }

  /** Making a source connects to nothing. */
  @ParameterizedTest
  @CsvSource({
    "http://keys.example/k,            must be https",
    "http://127.0.0.1.example/k,       must be https",
    "http://localhost.example/k,       must be https",
    "http://localhost@keys.example/k,  must be https",
    "ftp://localhost/k,                must be https",
    "file:///keys.json,                must be https",
    "https:///k,                       no valid host",
    "https://keys.example:99999/k,     no valid host",
    "https://me:secret@keys.example/k, user or password"
  })
  void anUnsafeUrlIsRefused(String text, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PrsJWKSource.of(url(text)))
        .withMessageContaining(reason)
        .withMessageNotContaining("secret");
  }

  @ParameterizedTest
  @ValueSource(strings = {"https://keys.example/k", "http://LocalHost:1/k", "http://[::1]/k"})
  void aSafeUrlIsTaken(String text) throws Exception {
    assertThat(new JWKSetDownload<>(url(text), MINUTE)).hasToString("the JWK set at " + text);
  }

  @Test
  void aTimeOutOfRangeIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PrsJWKSource.of(url, Duration.ZERO, MINUTE))
        .withMessageContaining("refresh period");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PrsJWKSource.of(url, MINUTE, Duration.ofDays(366)))
        .withMessageContaining("outage limit");
  }

  private PrsJWKSource<SecurityContext> source(Duration timeLimit) {
    return new PrsJWKSource<>(
        new JWKSetDownload<>(url, timeLimit),
        MINUTE,
        MINUTE.multipliedBy(15),
        () -> start + seconds * 1000);
  }

  private void publish(JWK... keys) {
    answer(200, new JWKSet(List.of(keys)).toString().getBytes(UTF_8));
  }

  private void answer(int status, byte[] body) {
    answer =
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
          }
        };
  }

  private void assertUnavailable(DefaultJWTProcessor<SecurityContext> processor, String reason) {
    assertThatThrownBy(() -> processor.process(token, null))
        .isInstanceOf(KeySourceException.class)
        .hasMessageContaining(reason)
        .hasMessageNotContaining("secret");
  }

  private static URL url(String text) throws Exception {
    return URI.create(text).toURL();
  }
}
