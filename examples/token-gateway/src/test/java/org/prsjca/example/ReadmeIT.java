package org.prsjca.example;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jwt.SignedJWT;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.prsjca.ReKey;
import org.prsjca.example.standin.Partner;
import org.prsjca.jose.JWTTranslator;
import org.prsjca.provider.PrsKeys;

/** Starts the example as a user does, and runs the README's steps in their order. */
@Tag("slow")
@Tag("example")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReadmeIT {
  private static final String ONE = "https://one.example";
  private static final String TWO = "https://two.example";

  /** Each of the two clients sends at most 20 requests a second. */
  private static final long PAUSE_MILLIS = 50;

  private static RunningExample example;
  private static Orders gateway;
  private static Orders service;

  @BeforeAll
  @Timeout(value = 900, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  static void start() throws IOException {
    example = new RunningExample();
    gateway = new Orders(example.gatewayPort);
    service = new Orders(example.servicePort);
  }

  @AfterAll
  static void stop() throws InterruptedException {
    if (example != null) {
      example.stop();
      assertThat(example.file("gateway")).doesNotExist();
    }
  }

  @Test
  @Order(1)
  void aPartnerGetsInThroughTheGatewayAlone() throws Exception {
    assertThat(example.shell(block("Send a request", "sh")))
        .isEqualTo(block("Send a request", "text"));
    gateway.assertAccepts(token("two", TWO).serialize(), TWO);
    service.assertRefuses(token("two", TWO).serialize(), "Invalid signature");
    gateway.assertRefuses("no.token", "invalid_token");
    gateway.assertRefuses(token("two", "https://three.example").serialize(), "no partner");
    gateway.assertRefuses(token("two", null).serialize(), "no partner");
  }

  @Test
  @Order(2)
  void aPartnerWithItsReKeyCannotPoseAsAnother() throws Exception {
    ReKey copy = reKeyOf("two");
    service.assertAccepts(translated(token("two", TWO), copy), TWO);
    service.assertRefuses(translated(token("two", ONE), copy), "Invalid signature");
    gateway.assertRefuses(token("two", ONE).serialize(), "invalid_token");
  }

  @Test
  @Order(3)
  void noRequestIsRefusedWhileAKeyIsRotated() throws Exception {
    String underOldKey = translated(token("one", ONE), reKeyOf("one"));
    service.assertAccepts(underOldKey, ONE);

    ExecutorService pool = Executors.newCachedThreadPool();
    // The load goes on until the service has dropped the old key.
    Future<String> rotation =
        pool.submit(() -> example.shell(block("Rotate a key", "sh") + "sleep 5"));
    List<Future<Integer>> clients =
        List.of(
            pool.submit(() -> requestUntilDone(rotation, "one", ONE)),
            pool.submit(() -> requestUntilDone(rotation, "two", TWO)));
    pool.shutdown();
    rotation.get();
    for (Future<Integer> accepted : clients) {
      assertThat(accepted.get()).isPositive();
      System.out.println("requests accepted during the rotation: " + accepted.get());
    }

    service.assertRefuses(underOldKey, "Invalid signature");
    gateway.assertAccepts(token("one", ONE).serialize(), ONE);
  }

  @Test
  @Order(4)
  void aRemovedPartnerStaysOutAlsoWithACopyOfItsReKey() throws Exception {
    ReKey copy = reKeyOf("two");
    example.shell(block("Remove a partner", "sh"));

    gateway.assertRefuses(token("two", TWO).serialize(), "no re-key");
    service.assertRefuses(translated(token("two", TWO), copy), "no matching key");
    service.assertRefuses(translated(token("two", ONE), copy), "Invalid signature");
    gateway.assertAccepts(token("one", ONE).serialize(), ONE);
  }

  private static int requestUntilDone(Future<?> work, String partner, String issuer)
      throws Exception {
    String token = token(partner, issuer).serialize();
    int accepted = 0;
    while (!work.isDone()) {
      gateway.assertAccepts(token, issuer);
      accepted++;
      Thread.sleep(PAUSE_MILLIS);
    }
    return accepted;
  }

  private static SignedJWT token(String partner, String issuer) throws Exception {
    return Partner.token(example.file("partners/" + partner + ".key"), issuer);
  }

  private static ReKey reKeyOf(String partner) throws Exception {
    return PrsKeys.readReKey(example.file("gateway/" + partner + ".rekey"), null);
  }

  /** Whoever has a re-key need not check any claim. */
  private static String translated(SignedJWT jwt, ReKey reKey) throws Exception {
    return new JWTTranslator(reKey, (claims, context) -> {}).translate(jwt).serialize();
  }

  private static String block(String heading, String language) throws IOException {
    Matcher block =
        Pattern.compile("(?s)## " + heading + "\n.*?```" + language + "\n(.*?)```")
            .matcher(Files.readString(Path.of("README.md")));
    assertThat(block.find()).as(heading).isTrue();
    return block.group(1);
  }
}
