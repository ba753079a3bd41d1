package org.prsjca.jose;

import com.nimbusds.jose.jwk.KeyRevocation;
import com.nimbusds.jose.util.JSONObjectUtils;
import java.io.Serializable;
import java.text.ParseException;
import java.time.Instant;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JWK's member {@code revoked}. Nimbus 9.37 does not know the member, and would drop it. Only the
 * two conversions here need a later Nimbus.
 *
 * @param time when the key was revoked
 * @param reason why, or null if the member does not say
 */
record Revocation(Instant time, @Nullable String reason) implements Serializable {
  static final String MEMBER = "revoked";

  static @Nullable Revocation read(Map<String, Object> jwk) throws ParseException {
    Map<String, Object> json = JSONObjectUtils.getJSONObject(jwk, MEMBER);
    if (json == null) {
      return null;
    }
    Instant time = Instant.ofEpochMilli(JSONObjectUtils.getLong(json, "revoked_at") * 1000);
    return new Revocation(time, JSONObjectUtils.getString(json, "reason"));
  }

  Map<String, Object> toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("revoked_at", time.getEpochSecond());
    if (reason != null) {
      json.put("reason", reason);
    }
    return json;
  }

  static Revocation fromNimbus(KeyRevocation revocation) {
    KeyRevocation.Reason reason = revocation.getReason();
    return new Revocation(
        revocation.getRevocationTime().toInstant(), reason == null ? null : reason.getValue());
  }

  KeyRevocation toNimbus() {
    return new KeyRevocation(
        Date.from(time), reason == null ? null : KeyRevocation.Reason.parse(reason));
  }
}
