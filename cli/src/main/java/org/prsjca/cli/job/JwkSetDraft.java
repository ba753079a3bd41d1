package org.prsjca.cli.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.nimbusds.jose.JOSEException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.jose.PrsJWK;
import org.prsjca.provider.PrsKeys;

/**
 * Collects the keys of a JWK set. No other class of the command names Nimbus or {@code prs-jose},
 * so the other commands load neither.
 */
public final class JwkSetDraft {
  private record Entry(Path file, PrsJWK jwk) {
    boolean isBound() {
      return jwk.getIssuer() != null;
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, Entry> firstByFingerprint = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();

  /** Adds the key of a file, with its limits as the user typed them. */
  public void add(Path file, PublicKey key, @Nullable String issuer, @Nullable String expires)
      throws Failure, GeneralSecurityException {
    String fingerprint = PrsKeys.fingerprint(key);
    PrsJWK jwk;
    try {
      jwk = new PrsJWK(key).withKeyID(fingerprint);
      jwk = issuer == null ? jwk : jwk.withIssuer(issuer);
      jwk = expires == null ? jwk : jwk.withExpirationTime(futureMoment(file, expires));
    } catch (JOSEException | IllegalArgumentException e) {
      throw Failure.about(file, String.valueOf(e.getMessage()));
    }
    Entry entry = new Entry(file, jwk);
    Entry first = firstByFingerprint.putIfAbsent(fingerprint, entry);
    if (first != null) {
      checkRepeat(first, entry);
    }
    entries.add(entry);
  }

  /** The set, with a line for each key so that two versions are easy to compare. */
  public byte[] toJson() {
    return entries.stream()
        .map(entry -> entry.jwk().toJSONString())
        .collect(joining(",\n  ", "{\"keys\":[\n  ", "\n]}\n"))
        .getBytes(UTF_8);
  }

  /** What lets one partner pose as another. */
  public List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    for (Entry entry : entries) {
      if (!entry.isBound()) {
        all.add(entry.file() + ": warning: it has no --issuer, so it is trusted for every issuer");
      }
    }
    return all;
  }

  /** One partner may have two names, but no other repeat of a key has a use. */
  private void checkRepeat(Entry first, Entry again) throws Failure {
    String same = "the same key as " + first.file();
    if (first.isBound() != again.isBound()) {
      throw Failure.about(
          again.file(), "this is " + same + ", once with --issuer and once without");
    }
    if (Objects.equals(first.jwk().getIssuer(), again.jwk().getIssuer())) {
      throw Failure.about(again.file(), "this is " + same + "; give it once");
    }
    warnings.add(
        again.file() + ": warning: this is " + same + ", so their issuers can pose as each other");
  }

  private static Instant futureMoment(Path file, String text) throws Failure {
    Instant moment;
    try {
      moment =
          text.contains(":")
              ? OffsetDateTime.parse(text).toInstant()
              : LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant();
    } catch (DateTimeParseException e) {
      throw Failure.about(
          file,
          "--expires needs a day that exists, as in 2030-06-30, or a time with its zone, as in"
              + " 2030-06-30T18:00Z");
    }
    if (!moment.isAfter(Instant.now())) {
      throw Failure.about(file, "--expires is in the past, at " + moment);
    }
    return moment;
  }
}
