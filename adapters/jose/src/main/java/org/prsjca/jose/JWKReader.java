package org.prsjca.jose;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.OctetSequenceKey;
import com.nimbusds.jose.util.JSONObjectUtils;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.text.Normalizer;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.prsjca.PrsScheme;
import org.prsjca.provider.PrsProvider;
import org.prsjca.spec.RawPublicKeySpec;

/** Reads {@link PrsJWK}s, alone or among other keys. */
final class JWKReader {
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final char UNDECODABLE = '\uFFFD';
  private static final List<String> SCHEMES =
      Stream.of(PrsScheme.values()).map(PrsScheme::jcaName).toList();

  /** What the other key types call their secret. */
  private static final List<String> PRIVATE_MEMBERS = List.of("d", "k", "priv");

  private JWKReader() {}

  static Map<String, Object> document(String json, String what) throws ParseException {
    if (json.indexOf('\0') >= 0) {
      throw new ParseException(what + " has NUL characters, as UTF-16 has when read as UTF-8", 0);
    }
    if (json.indexOf(UNDECODABLE) >= 0) {
      throw new ParseException(what + " has a character that was not decoded; save it as UTF-8", 0);
    }
    return Strict.jsonObject(json.startsWith(BYTE_ORDER_MARK) ? json.substring(1) : json, what);
  }

  static JWKSet set(Map<String, Object> json) throws ParseException {
    List<Object> entries = JSONObjectUtils.getJSONArray(json, "keys");
    if (entries == null) {
      throw new ParseException("the JWK set has no member \"keys\"", 0);
    }
    List<JWK> keys = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      try {
        if (!(entries.get(i) instanceof Map<?, ?> entry)) {
          throw new ParseException("it is no JSON object", 0);
        }
        keys.addAll(keyIfKnown(entry));
      } catch (ParseException e) {
        // Nimbus has read it as a set of one.
        String reason = String.valueOf(e.getMessage()).replace("Invalid JWK at position 0: ", "");
        throw new ParseException("invalid JWK at position " + i + ": " + reason, 0);
      }
    }
    Map<String, Object> others = new HashMap<>(json);
    others.remove("keys");
    return new JWKSet(keys, others);
  }

  static PrsJWK key(Map<String, Object> json) throws ParseException {
    if (!PrsJWK.KEY_TYPE.getValue().equals(json.get("kty"))) {
      throw new ParseException("kty must be exactly " + PrsJWK.KEY_TYPE, 0);
    }
    if (PRIVATE_MEMBERS.stream().anyMatch(json::containsKey)) {
      throw new ParseException("a PRS JWK is public, but this one has a private member", 0);
    }
    String scheme = JSONObjectUtils.getString(json, "scheme");
    if (scheme == null || !SCHEMES.contains(scheme)) {
      throw new ParseException("scheme must be exactly " + String.join(" or ", SCHEMES), 0);
    }
    String x = JSONObjectUtils.getString(json, "x");
    if (x == null) {
      throw new ParseException("x is missing", 0);
    }
    try {
      var raw = new RawPublicKeySpec(Strict.base64Url(x, "x"));
      KeyFactory factory = KeyFactory.getInstance(scheme, PrsProvider.installedOrShared());
      return new PrsJWK(factory.generatePublic(raw)).withMembersOf(commonMembers(json));
    } catch (GeneralSecurityException | JOSEException e) {
      throw new ParseException(e.getMessage(), 0);
    }
  }

  @SuppressWarnings("unchecked") // JSON's names are strings
  private static List<JWK> keyIfKnown(Map<?, ?> json) throws ParseException {
    if (!resembles(json.get("kty"), PrsJWK.KEY_TYPE.getValue())) {
      return JWKSet.parse(Map.of("keys", List.of(json))).getKeys();
    }
    boolean unknownScheme =
        json.get("scheme") instanceof String name
            && SCHEMES.stream().noneMatch(scheme -> resembles(name, scheme));
    return unknownScheme ? List.of() : List.of(key((Map<String, Object>) json));
  }

  /** A set skips unknown names, and a mistyped one would lose its key without a word. */
  private static boolean resembles(@Nullable Object value, String name) {
    return value instanceof String text && lettersOf(text).equalsIgnoreCase(lettersOf(name));
  }

  private static String lettersOf(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  /** Nimbus parses these only as part of a key type that it knows, so we lend them one. */
  private static JWK commonMembers(Map<String, Object> json) throws ParseException {
    Map<String, Object> carrier = new HashMap<>(json);
    carrier.put("kty", "oct");
    carrier.put("k", "AA");
    return OctetSequenceKey.parse(carrier);
  }
}
