package org.prsjca.example.service;

import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import java.net.URL;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.prsjca.jose.PrsJWKSource;
import org.prsjca.jose.PrsJWSKeySelector;
import org.prsjca.jose.PrsJWSVerifierFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtTypeValidator;
import org.springframework.security.oauth2.jwt.JwtValidators;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** A service behind the gateway. Spring Boot secures it once there is a decoder. */
@SpringBootApplication
@RestController
public class OrdersService {
  public static void main(String[] args) {
    SpringApplication.run(OrdersService.class, args);
  }

  @Bean
  JwtDecoder jwtDecoder(
      @Value("${keys.url}") URL url, @Value("${keys.refresh:1m}") Duration refresh) {
    var processor = new DefaultJWTProcessor<SecurityContext>();
    processor.setJWTClaimsSetAwareJWSKeySelector(
        new PrsJWSKeySelector<>(PrsJWKSource.of(url, refresh, Duration.ofMinutes(15))));
    processor.setJWSVerifierFactory(new PrsJWSVerifierFactory(2));
    processor.setJWTClaimsSetVerifier(
        new DefaultJWTClaimsVerifier<>("orders", null, Set.of("iss", "sub", "exp")));

    // Nimbus and Spring each refuse at+jwt by default. Here Spring alone checks the type.
    processor.setJWSTypeVerifier((type, context) -> {});
    var types = new JwtTypeValidator("JWT", "at+jwt", "application/at+jwt");
    types.setAllowEmpty(true);
    var decoder = new NimbusJwtDecoder(processor);
    decoder.setJwtValidator(JwtValidators.createDefaultWithValidators(List.of(types)));
    return decoder;
  }

  /** Each partner names its own users, so it takes the issuer and the subject to tell a user. */
  @GetMapping(path = "/orders", produces = "text/plain")
  String orders(@AuthenticationPrincipal Jwt token) {
    return "orders of %s at %s\n".formatted(token.getSubject(), token.getClaimAsString("iss"));
  }
}
