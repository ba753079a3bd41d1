package org.prsjca.it;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.prsjca.provider.PrsProvider;

/** What this machine allows the tests to expect. */
final class Machine {
  /** The engine that the provider picks here. CI must run on blst. */
  static final String ENGINE = System.getenv("CI") != null ? "blst" : new PrsProvider().engine();

  private Machine() {}

  static void assumeBlst() {
    assumeTrue(ENGINE.equals("blst"), "blst cannot run here");
  }
}
