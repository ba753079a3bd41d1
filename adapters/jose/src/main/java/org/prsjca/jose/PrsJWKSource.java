package org.prsjca.jose;

import static java.util.Objects.requireNonNull;

import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.JWKSetCacheRefreshEvaluator;
import com.nimbusds.jose.jwk.source.JWKSetSource;
import com.nimbusds.jose.jwk.source.JWKSetUnavailableException;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.OutageTolerantJWKSetSource;
import com.nimbusds.jose.jwk.source.RateLimitReachedException;
import com.nimbusds.jose.jwk.source.RateLimitedJWKSetSource;
import com.nimbusds.jose.jwk.source.RefreshAheadCachingJWKSetSource;
import com.nimbusds.jose.proc.SecurityContext;
import java.net.URL;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows a JWK set at a URL. Unlike Nimbus's own source for a URL, it keeps the PRS keys.
 *
 * <pre>{@code
 * URL url = URI.create("https://keys.example/keys.json").toURL();
 * processor.setJWTClaimsSetAwareJWSKeySelector(new PrsJWSKeySelector<>(PrsJWKSource.of(url)));
 * }</pre>
 *
 * <p>The set is fetched for the first token, and used for one <em>refresh period</em>. In the last
 * quarter of that period, a token starts the next fetch in the background. A token for which the
 * set has no key causes an early fetch, but there are at most two fetches in a quarter of the
 * period. A fetch must end within 5 seconds and 4 MiB, and follows no redirect.
 *
 * <p>If a fetch fails, or {@link PrsJWK#parseSet} refuses its result, a warning goes to the {@link
 * System.Logger} named after this class. The last good set then serves until it is as old as the
 * <em>outage limit</em>. Instances are thread-safe, and need not be closed.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>A key that is taken out of the set is accepted for at most one more refresh period. If the set
 * cannot be loaded, the key is accepted for at most the outage limit plus one refresh period.
 *
 * <p>Whoever can change the set can add a key of their own, and then mint any token. <strong>The
 * gateway must therefore not publish the set.</strong> The server's certificate is checked by the
 * JVM's default {@code SSLContext}.
 *
 * @param <C> the processor's context
 * @since 1.2.0
 */
public final class PrsJWKSource<C extends SecurityContext> implements JWKSource<C> {
  private static final Duration REFRESH_PERIOD = Duration.ofMinutes(1);
  private static final Duration OUTAGE_LIMIT = Duration.ofMinutes(15);
  private static final Duration SHORTEST_PERIOD = Duration.ofSeconds(1);
  private static final Duration LONGEST_TIME = Duration.ofDays(365);

  /** Nimbus's default executor would keep the JVM from ending. */
  private static final ExecutorService BACKGROUND =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "PrsJWKSource");
            thread.setDaemon(true);
            return thread;
          });

  private final JWKSetSource<C> download;
  private final JWKSetSource<C> cache;
  private final LongSupplier clock;

  PrsJWKSource(
      JWKSetSource<C> download, Duration refreshPeriod, Duration outageLimit, LongSupplier clock) {
    long period = millis(refreshPeriod, SHORTEST_PERIOD, "the refresh period");
    long quarter = period / 4;
    var tolerant = new Tolerant<>(download, millis(outageLimit, Duration.ZERO, "the outage limit"));
    var limited = new RateLimitedJWKSetSource<>(tolerant, quarter, null);
    this.download = download;
    this.cache =
        new RefreshAheadCachingJWKSetSource<>(
            limited, period, period - quarter, quarter, false, BACKGROUND, false, null);
    this.clock = clock;
  }

  /**
   * Follows a set with a refresh period of 1 minute and an outage limit of 15 minutes.
   *
   * @param url an HTTPS URL, or an HTTP URL of {@code localhost} or a loopback address
   * @param <C> the processor's context
   * @return a source that has fetched nothing yet
   * @throws IllegalArgumentException if the URL is of another kind
   */
  public static <C extends SecurityContext> PrsJWKSource<C> of(URL url) {
    return of(url, REFRESH_PERIOD, OUTAGE_LIMIT);
  }

  /**
   * Follows a set with other times.
   *
   * @param url an HTTPS URL, or an HTTP URL of {@code localhost} or a loopback address
   * @param refreshPeriod how long a fetched set is used, from a second to a year; keep it well
   *     above the time that a fetch takes
   * @param outageLimit the age up to which a set stands in for one that cannot be loaded, from zero
   *     to a year
   * @param <C> the processor's context
   * @return a source that has fetched nothing yet
   * @throws IllegalArgumentException if the URL is of another kind, or a time is out of range
   */
  public static <C extends SecurityContext> PrsJWKSource<C> of(
      URL url, Duration refreshPeriod, Duration outageLimit) {
    var download = new JWKSetDownload<C>(requireNonNull(url, "url"), JWKSetDownload.TIME_LIMIT);
    return new PrsJWKSource<>(download, refreshPeriod, outageLimit, System::currentTimeMillis);
  }

  /**
   * Finds keys of any type in the current set.
   *
   * @param selector which keys
   * @param context not used
   * @return the keys that match, in the set's order
   * @throws KeySourceException if no set could be loaded within the outage limit
   */
  @Override
  public List<JWK> get(JWKSelector selector, @Nullable C context) throws KeySourceException {
    IndexedJWKSet set = current();
    List<JWK> keys = selector.select(set);
    return keys.isEmpty() ? selector.select(newerThan(set)) : keys;
  }

  IndexedJWKSet current() throws KeySourceException {
    try {
      return load(JWKSetCacheRefreshEvaluator.noRefresh());
    } catch (RateLimitReachedException e) {
      throw new JWKSetUnavailableException(
          "cannot load " + download + ": the last tries failed, and the next is not yet due", e);
    }
  }

  /** Anyone can send a token that has no key, so the rate limit is no fault of the service's. */
  IndexedJWKSet newerThan(IndexedJWKSet set) {
    try {
      return load(JWKSetCacheRefreshEvaluator.referenceComparison(set));
    } catch (KeySourceException e) {
      return set;
    }
  }

  private IndexedJWKSet load(JWKSetCacheRefreshEvaluator evaluator) throws KeySourceException {
    return (IndexedJWKSet) cache.getJWKSet(evaluator, clock.getAsLong(), null);
  }

  private static long millis(Duration time, Duration least, String what) {
    if (time.compareTo(least) < 0 || time.compareTo(LONGEST_TIME) > 0) {
      throw new IllegalArgumentException(
          "%s must be from %s s to a year, not %s".formatted(what, least.toSeconds(), time));
    }
    return time.toMillis();
  }

  /** Nimbus's outage handling, which always gives an indexed set. */
  private static final class Tolerant<C extends SecurityContext>
      extends OutageTolerantJWKSetSource<C> {
    Tolerant(JWKSetSource<C> download, long outageMillis) {
      super(download, outageMillis, null);
    }

    @Override
    public JWKSet getJWKSet(JWKSetCacheRefreshEvaluator evaluator, long now, @Nullable C context)
        throws KeySourceException {
      // Nimbus 9.37 forces its background refresh. In an outage that would fail again and again,
      // and use up the rate limit just before the cache expires.
      JWKSet set = super.getJWKSet(JWKSetCacheRefreshEvaluator.noRefresh(), now, context);
      return set instanceof IndexedJWKSet
          ? set
          : new IndexedJWKSet(set.getKeys(), set.getAdditionalMembers());
    }
  }
}
