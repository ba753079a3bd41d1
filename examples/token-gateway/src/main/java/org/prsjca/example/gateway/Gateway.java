package org.prsjca.example.gateway;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

/** Takes partners' requests, and passes them on to the service with the translated token. */
@SpringBootApplication
@EnableConfigurationProperties(Gateway.Settings.class)
@RestController
public class Gateway {
  /** The properties that start with {@code gateway}. */
  @ConfigurationProperties("gateway")
  record Settings(URI service, String audience, List<PartnerSettings> partners) {}

  record PartnerSettings(String issuer, Path rekey) {}

  private final RestClient service;

  Gateway(Settings settings) {
    var requests = new JdkClientHttpRequestFactory();
    requests.setReadTimeout(Duration.ofSeconds(30));
    service = RestClient.builder().baseUrl(settings.service()).requestFactory(requests).build();
  }

  public static void main(String[] args) {
    SpringApplication.run(Gateway.class, args);
  }

  /** With a decoder, Spring Boot demands a token, and answers 401 if the decoder refuses it. */
  @Bean
  JwtDecoder jwtDecoder(Settings settings) {
    return new TranslatingDecoder(settings);
  }

  @GetMapping("/orders")
  ResponseEntity<String> orders(@AuthenticationPrincipal Jwt translated) {
    ResponseEntity<String> answer =
        service
            .get()
            .uri("/orders")
            .headers(headers -> headers.setBearerAuth(translated.getTokenValue()))
            .retrieve()
            .onStatus(status -> true, (request, response) -> {}) // a refusal is passed back too
            .toEntity(String.class);
    return ResponseEntity.status(answer.getStatusCode())
        .contentType(MediaType.TEXT_PLAIN)
        .body(answer.getBody());
  }
}
