package org.prsjca.example.gateway;

import static java.util.stream.Collectors.toMap;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jwt.SignedJWT;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.security.GeneralSecurityException;
import java.text.ParseException;
import java.util.Map;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtException;

/** Checks a partner's token, and gives Spring the translated token in its place. */
final class TranslatingDecoder implements JwtDecoder {
  private final Map<String, Delegation> byIssuer;

  TranslatingDecoder(Gateway.Settings settings) {
    byIssuer =
        settings.partners().stream()
            .collect(
                toMap(
                    Gateway.PartnerSettings::issuer,
                    partner -> new Delegation(partner, settings.audience())));
  }

  @Override
  public Jwt decode(String token) {
    try {
      SignedJWT jwt = SignedJWT.parse(token);
      // The issuer is not yet verified. It only picks the re-key that must verify the token.
      Delegation delegation = byIssuer.get(jwt.getJWTClaimsSet().getIssuer());
      if (delegation == null) {
        throw new BadJwtException("the issuer is no partner");
      }
      SignedJWT translated = delegation.translator().translate(jwt);
      return Jwt.withTokenValue(translated.serialize())
          .header("alg", translated.getHeader().getAlgorithm().getName())
          .subject(translated.getJWTClaimsSet().getSubject())
          .build();
    } catch (NoSuchFileException e) {
      throw new BadJwtException("the gateway has no re-key for this issuer", e);
    } catch (ParseException | BadJOSEException e) {
      throw new BadJwtException(String.valueOf(e.getMessage()), e);
    } catch (IOException | GeneralSecurityException | JOSEException e) {
      throw new JwtException("the gateway cannot use its re-key: " + e.getMessage(), e);
    }
  }
}
