package org.prsjca.jose;

import java.net.URI;
import java.net.URISyntaxException;
import java.text.ParseException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The member that binds a JWK to one issuer. A key without it is trusted for every issuer, so a
 * member that is wrong or misspelled must be refused, and never passed over.
 */
final class IssuerBinding {
  static final String MEMBER = "iss";

  /** A later {@code exp} is a time in milliseconds, which would never come. */
  private static final Instant LATEST_EXPIRY = Instant.parse("9999-12-31T23:59:59Z");

  private static final Pattern UNSEEN =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\uFFFD]|^\\p{Z}|\\p{Z}$");
  private static final Pattern WEB_SCHEME = Pattern.compile("(?i)https?");

  private IssuerBinding() {}

  /** Takes what RFC 7519 calls a StringOrURI, if it reads as it looks. */
  static String checked(String issuer) {
    if (issuer.isEmpty()) {
      throw new IllegalArgumentException("the issuer is empty");
    }
    if (UNSEEN.matcher(issuer).find()) {
      throw new IllegalArgumentException(
          "the issuer has a space at one end, or a character that is invisible or was not decoded");
    }
    if ((issuer.contains(":") || issuer.contains("//")) && !isUri(issuer)) {
      throw new IllegalArgumentException(
          "an issuer with a colon or // must be a URI, such as https://partner.example");
    }
    return issuer;
  }

  /** The issuer of a JWK, or null if the key is unbound. */
  static @Nullable String read(Map<String, Object> jwk) throws ParseException {
    refuseMisspelled(jwk, MEMBER, List.of("issuer", "issuers"));
    if (!jwk.containsKey(MEMBER)) {
      return null;
    }
    if (!(jwk.get(MEMBER) instanceof String issuer)) {
      throw new ParseException(MEMBER + " must be one string", 0);
    }
    refuseMisspelled(jwk, "exp", List.of("expires", "expiry", "expiration"));
    if (jwk.containsKey("exp") && !isExpiry(jwk.get("exp"))) {
      throw new ParseException("exp must be a number of seconds since 1970", 0);
    }
    try {
      return checked(issuer);
    } catch (IllegalArgumentException e) {
      throw new ParseException(e.getMessage(), 0);
    }
  }

  private static boolean isUri(String text) {
    try {
      URI uri = new URI(text);
      return uri.isAbsolute()
          && (uri.getRawAuthority() != null || !WEB_SCHEME.matcher(uri.getScheme()).matches());
    } catch (URISyntaxException e) {
      return false;
    }
  }

  static boolean isExpiry(@Nullable Object value) {
    return value instanceof Number seconds
        && seconds.doubleValue() >= 0
        && seconds.doubleValue() <= LATEST_EXPIRY.getEpochSecond();
  }

  private static void refuseMisspelled(Map<String, Object> jwk, String member, List<String> words)
      throws ParseException {
    for (String name : jwk.keySet()) {
      if (!member.equals(name)
          && (Strict.resembles(name, member)
              || words.stream().anyMatch(word -> Strict.resembles(name, word)))) {
        throw new ParseException("a member that resembles " + member + " must be exactly that", 0);
      }
    }
  }
}
