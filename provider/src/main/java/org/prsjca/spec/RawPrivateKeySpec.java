package org.prsjca.spec;

import java.security.spec.EncodedKeySpec;

/**
 * A private key as a bare number: 32 bytes, big-endian.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>Like the JDK's specs, this holds a copy of the key that cannot be wiped. Raw bytes do not name
 * their scheme: use each key with one scheme only.
 *
 * @since 1.0.0
 */
public final class RawPrivateKeySpec extends EncodedKeySpec {

  /**
   * Makes the spec.
   *
   * @param key the bytes, which are copied
   */
  public RawPrivateKeySpec(byte[] key) {
    super(key);
  }

  /** {@return "RAW"} */
  @Override
  public String getFormat() {
    return "RAW";
  }
}
