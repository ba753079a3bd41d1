package org.prsjca.benchmarks;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSVerifier;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import java.security.GeneralSecurityException;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.Set;
import java.util.UUID;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.prsjca.ReKey;
import org.prsjca.ReSigner;
import org.prsjca.jose.JWTTranslator;
import org.prsjca.jose.PrsJWSAlgorithms;
import org.prsjca.jose.PrsJWSSigner;
import org.prsjca.jose.PrsJWSVerifier;

/** The token of docs/recipes/tokens.md, from level 1 to 2. Each operation starts from its text. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls setUp
public class Tokens {
  @Param({"PRS-BLS", "PRS-Waters"})
  public String scheme;

  private JWTTranslator gateway;
  private JWSVerifier service;
  private String fromPartner;
  private String passedOn;

  @Setup
  public void setUp()
      throws GeneralSecurityException, JOSEException, BadJOSEException, ParseException {
    Workload work = new Workload(scheme);
    JWTClaimsSet pinned = new JWTClaimsSet.Builder().issuer("https://partner.example").build();
    JWTClaimsSet claims =
        new JWTClaimsSet.Builder(pinned)
            .audience("orders")
            .subject("alice")
            .jwtID(UUID.randomUUID().toString())
            .expirationTime(Date.from(Instant.now().plus(Duration.ofDays(1))))
            .build();
    var jwt = new SignedJWT(new JWSHeader(PrsJWSAlgorithms.of(scheme + "-L2")), claims);
    jwt.sign(new PrsJWSSigner(work.alice.getPrivate()));
    fromPartner = jwt.serialize();

    ReKey reKey =
        ReSigner.getInstance(scheme).generateReKey(work.alice.getPublic(), work.bob.getPrivate());
    gateway =
        new JWTTranslator(
            reKey, new DefaultJWTClaimsVerifier<>("orders", pinned, Set.of("sub", "exp", "jti")));
    service = new PrsJWSVerifier(work.bob.getPublic(), 2);
    passedOn = gateway.translate(jwt).serialize();
  }

  @Benchmark
  public String hop(Yardstick unit) throws JOSEException, BadJOSEException, ParseException {
    return gateway.translate(SignedJWT.parse(fromPartner)).serialize();
  }

  @Benchmark
  public void verify(Yardstick unit) throws JOSEException, ParseException {
    Workload.expect(SignedJWT.parse(passedOn).verify(service));
  }
}
