package org.prsjca.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import com.sun.net.httpserver.HttpServer;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.KeyPairGenerator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.prsjca.ReSigner;
import org.prsjca.jose.JWTTranslator;
import org.prsjca.jose.PrsJWK;
import org.prsjca.jose.PrsJWKSource;
import org.prsjca.jose.PrsJWSAlgorithms;
import org.prsjca.jose.PrsJWSKeySelector;
import org.prsjca.jose.PrsJWSSigner;
import org.prsjca.jose.PrsJWSVerifierFactory;

/** What a service spends on one token when it trusts one partner, and when it trusts many. */
final class Partners {
  static final int MANY = 1000;

  private static final String SCHEME = "PRS-BLS";
  private static final String ISSUER = "https://partner.example";
  private static final int WARM_UP_TURNS = 30;
  private static final int TURNS = 41;
  private static final int TOKENS_PER_TURN = 20;

  /** The CPU time of a token, in U. */
  record Cost(double withOne, double withMany) {}

  private final String token;
  private final String setOfOne;
  private final String setOfMany;

  Partners() throws Exception {
    Workload work = new Workload(SCHEME);
    var jwt =
        new SignedJWT(
            new JWSHeader(PrsJWSAlgorithms.of(SCHEME + "-L2")),
            new JWTClaimsSet.Builder().issuer(ISSUER).subject("alice").build());
    jwt.sign(new PrsJWSSigner(work.alice.getPrivate()));
    var reKey =
        ReSigner.getInstance(SCHEME).generateReKey(work.alice.getPublic(), work.bob.getPrivate());
    token = new JWTTranslator(reKey, (claims, context) -> {}).translate(jwt).serialize();

    List<JWK> keys = new ArrayList<>();
    KeyPairGenerator generator = KeyPairGenerator.getInstance(SCHEME);
    for (int i = 1; i < MANY; i++) {
      keys.add(new PrsJWK(generator.generateKeyPair().getPublic()).withIssuer(ISSUER + "/" + i));
    }
    // Last, where a search would take longest.
    JWK tokensKey = new PrsJWK(reKey.to()).withIssuer(ISSUER);
    keys.add(tokensKey);
    setOfOne = new JWKSet(tokensKey).toString();
    setOfMany = new JWKSet(keys).toString();
  }

  /** The cost with each kind of source, by its description. */
  Map<String, Cost> measure() throws Exception {
    JWKSet one = PrsJWK.parseSet(setOfOne);
    JWKSet many = PrsJWK.parseSet(setOfMany);
    Map<String, Cost> costs = new LinkedHashMap<>();
    costs.put(
        "a fixed set from `parseSet`",
        compare(new ImmutableJWKSet<>(one), new ImmutableJWKSet<>(many)));
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.start();
    try {
      costs.put(
          "`PrsJWKSource`",
          compare(published(server, "/one", setOfOne), published(server, "/many", setOfMany)));
    } finally {
      server.stop(0);
    }
    costs.put(
        "another `JWKSource`, which lists all its keys for each token",
        compare(
            (selector, context) -> selector.select(one),
            (selector, context) -> selector.select(many)));
    return costs;
  }

  private static JWKSource<SecurityContext> published(HttpServer server, String path, String set)
      throws Exception {
    byte[] body = set.getBytes(UTF_8);
    server.createContext(
        path,
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
          }
        });
    return PrsJWKSource.of(
        URI.create("http://localhost:" + server.getAddress().getPort() + path).toURL());
  }

  private Cost compare(JWKSource<SecurityContext> one, JWKSource<SecurityContext> many)
      throws Exception {
    Scaling.Work withOne = service(one);
    Scaling.Work withMany = service(many);
    double[] ofOne = new double[WARM_UP_TURNS + TURNS];
    double[] ofMany = new double[ofOne.length];
    for (int turn = 0; turn < ofOne.length; turn++) {
      double unit = cpuNanos(Yardstick::unit);
      ofOne[turn] = cpuNanos(withOne) / unit;
      ofMany[turn] = cpuNanos(withMany) / unit;
    }
    return new Cost(
        Median.of(Arrays.stream(ofOne).skip(WARM_UP_TURNS)),
        Median.of(Arrays.stream(ofMany).skip(WARM_UP_TURNS)));
  }

  private Scaling.Work service(JWKSource<SecurityContext> source) {
    var processor = new DefaultJWTProcessor<SecurityContext>();
    processor.setJWTClaimsSetAwareJWSKeySelector(new PrsJWSKeySelector<>(source));
    processor.setJWSVerifierFactory(new PrsJWSVerifierFactory(2));
    return () -> processor.process(token, null);
  }

  private static long cpuNanos(Scaling.Work operation) throws Exception {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    for (int i = 0; i < TOKENS_PER_TURN; i++) {
      operation.run();
    }
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
  }
}
