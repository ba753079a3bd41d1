package org.prsjca.provider;

import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/** The randomness for callers who name none. It is made on first use. */
final class DefaultRandom {
  private static final class Holder {
    static final SecureRandom INSTANCE = new SecureRandom();
  }

  private DefaultRandom() {}

  static SecureRandom unless(@Nullable SecureRandom given) {
    return given != null ? given : Holder.INSTANCE;
  }
}
