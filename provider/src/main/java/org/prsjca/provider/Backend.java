package org.prsjca.provider;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.prsjca.curve.PairingEngine;
import org.prsjca.scheme.Scheme;

/** A tested engine with its two schemes, each set up on first use and shared by all providers. */
final class Backend {
  private final PairingEngine engine;
  private final Map<Family, Suite> suites = new ConcurrentHashMap<>();

  Backend(PairingEngine engine) {
    this.engine = engine;
  }

  PairingEngine engine() {
    return engine;
  }

  Suite suite(Family family) {
    Suite suite = suites.get(family); // unlike computeIfAbsent, never locks
    return suite != null ? suite : suites.computeIfAbsent(family, this::setUp);
  }

  private Suite setUp(Family family) {
    return new Suite(family, family == Family.BLS ? Scheme.bls(engine) : Scheme.waters(engine));
  }
}
