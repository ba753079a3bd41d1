package org.prsjca.kit;

import java.util.List;
import java.util.stream.Stream;

/** The ways to make a new signature from an old one. Short properties try only the first few. */
enum Way {
  /** One call of {@code reSignAll}. */
  BULK_LISTS,
  /** One queue of {@code enqueue}. */
  BULK_QUEUE,
  /** Calls of {@code reSign} on one ReSigner. */
  SINGLE,
  /** The same, with a re-key from {@code generateReKeyToFreshKey}. */
  FRESH_KEY,
  /** The same, with a re-key object that has made hundreds of translations. */
  MUCH_USED_KEY,
  /** No re-key: the signature gets new bytes, and perhaps a higher level, under its own key. */
  REFRESHED,
  /** Calls of {@code combine} on the partials of two of three proxies. */
  THRESHOLD;

  static List<Way> offered() {
    return Stream.of(values())
        .filter(way -> way != THRESHOLD || Settings.offersThreshold())
        .toList();
  }
}
