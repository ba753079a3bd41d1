package org.prsjca.example.service;

import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Provider;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prsjca.ReKey;
import org.prsjca.ReSigner;
import org.prsjca.example.Orders;
import org.prsjca.example.standin.KeyPublisher;
import org.prsjca.jose.JWTTranslator;
import org.prsjca.jose.PrsJWK;
import org.prsjca.jose.PrsJWSAlgorithms;
import org.prsjca.jose.PrsJWSSigner;
import org.prsjca.provider.PrsProvider;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

@Tag("slow")
@Tag("example")
class OrdersServiceTest {
  private static final Provider PRS = new PrsProvider();
  private static final String ISSUER = "https://one.example";

  private static Map<String, KeyPair> ourKeys;
  private static HttpServer publisher;
  private static ConfigurableApplicationContext application;
  private static Orders service;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    ourKeys = Map.of("PRS-BLS", newKeys("PRS-BLS"), "PRS-Waters", newKeys("PRS-Waters"));
    List<JWK> published =
        List.of(
            new PrsJWK(ourKeys.get("PRS-BLS").getPublic()).withIssuer(ISSUER),
            new PrsJWK(ourKeys.get("PRS-Waters").getPublic()).withIssuer(ISSUER));
    Path keys = Files.writeString(folder.resolve("keys.json"), new JWKSet(published).toString());
    publisher = KeyPublisher.serve(keys, 0);
    application =
        SpringApplication.run(
            OrdersService.class,
            "--server.address=127.0.0.1",
            "--server.port=0",
            "--spring.main.banner-mode=off",
            "--logging.level.root=warn",
            "--keys.url=http://127.0.0.1:" + publisher.getAddress().getPort() + "/keys.json");
    service =
        new Orders(
            application.getEnvironment().getRequiredProperty("local.server.port", int.class));
  }

  @AfterAll
  static void stop() {
    application.close();
    publisher.stop(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"PRS-BLS", "PRS-Waters"})
  void onlyTheTranslatedTokenIsLetIn(String scheme) throws Exception {
    KeyPair us = ourKeys.get(scheme);
    KeyPair partner = newKeys(scheme);
    KeyPair partnersPartner = newKeys(scheme);
    SignedJWT own = token(partner, Duration.ofHours(1));
    String passed = hop(own, partner, us).serialize();

    service.assertAccepts(passed, ISSUER);

    service.assertRefuses(own.serialize(), "Invalid signature");
    SignedJWT expired = token(partner, Duration.ofHours(-1));
    service.assertRefuses(hop(expired, partner, us).serialize(), "Expired");
    SignedJWT fromAfar = hop(token(partnersPartner, Duration.ofHours(1)), partnersPartner, partner);
    service.assertRefuses(hop(fromAfar, partner, us).serialize(), "Invalid signature");
    String asBob = own.getPayload().toString().replace("alice", "bob");
    service.assertRefuses(withPart(passed, 1, asBob), "Invalid signature");
    service.assertRefuses(passed.substring(0, passed.length() - 4) + "AAAA", "Invalid signature");
  }

  /** Spring answers 500 if the processor throws anything but a BadJOSEException. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"alg\":\"HS256\"}",
        "{\"alg\":\"none\"}",
        "{\"alg\":\"PRS-Waters-L3\"}",
        "{\"alg\":\"PRS-BLS-L17\"}",
        "{\"alg\":\"PRS-BLS-L3\",\"crit\":[\"x\"],\"x\":1}",
        "{\"alg\":\"PRS-BLS-L3\",\"b64\":false}",
        "{\"alg\":\"PRS-BLS-L3\",\"x\":1e999}",
        "null"
      })
  void aStrangeHeaderIsTheClientsFault(String header) throws Exception {
    String token = token(ourKeys.get("PRS-BLS"), Duration.ofHours(1)).serialize();
    service.assertRefuses(withPart(token, 0, header), "invalid_token");
  }

  @Test
  void anUnsignedTokenIsRefused() throws Exception {
    JWTClaimsSet claims = new JWTClaimsSet.Builder().subject("alice").build();
    service.assertRefuses(new PlainJWT(claims).serialize(), "invalid_token");
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(strings = {"JWT", "at+jwt", "AT+JWT", "application/at+jwt"})
  void anAccessTokenIsLetIn(String type) throws Exception {
    service.assertAccepts(
        token(ourKeys.get("PRS-BLS"), Duration.ofHours(1), type).serialize(), ISSUER);
  }

  @Test
  void aTokenOfAnotherTypeIsRefused() throws Exception {
    service.assertRefuses(
        token(ourKeys.get("PRS-BLS"), Duration.ofHours(1), "logout+jwt").serialize(), "typ");
  }

  private static KeyPair newKeys(String scheme) throws Exception {
    return KeyPairGenerator.getInstance(scheme, PRS).generateKeyPair();
  }

  private static SignedJWT token(KeyPair signer, Duration life) throws Exception {
    return token(signer, life, null);
  }

  private static SignedJWT token(KeyPair signer, Duration life, String type) throws Exception {
    JWSHeader header =
        new JWSHeader.Builder(PrsJWSAlgorithms.of(signer.getPublic().getAlgorithm() + "-L3"))
            .type(type == null ? null : new JOSEObjectType(type))
            .build();
    Date end = Date.from(Instant.now().plus(life));
    var jwt =
        new SignedJWT(
            header,
            new JWTClaimsSet.Builder()
                .issuer(ISSUER)
                .subject("alice")
                .audience("orders")
                .expirationTime(end)
                .build());
    jwt.sign(new PrsJWSSigner(signer.getPrivate()));
    return jwt;
  }

  /** This gateway passes any claims, so that the service's own checks are what refuses. */
  private static SignedJWT hop(SignedJWT jwt, KeyPair from, KeyPair to) throws Exception {
    ReKey reKey =
        ReSigner.getInstance(to.getPublic().getAlgorithm(), PRS)
            .generateReKey(from.getPublic(), to.getPrivate());
    return new JWTTranslator(reKey, (claims, context) -> {}).translate(jwt);
  }

  private static String withPart(String token, int index, String json) {
    String[] parts = token.split("\\.", -1);
    parts[index] = Base64URL.encode(json).toString();
    return String.join(".", parts);
  }
}
