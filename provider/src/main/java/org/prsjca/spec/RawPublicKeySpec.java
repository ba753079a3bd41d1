package org.prsjca.spec;

import java.security.spec.EncodedKeySpec;

/**
 * A public key as bare points: 144 bytes, or the 96 of an ordinary BLS key in G2. Such a "short"
 * key works with {@code PRS-BLS} only, where it verifies level 1 and can be a re-key's {@code
 * from}.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>The {@code KeyFactory} checks the points. It cannot check who owns them, and raw bytes do not
 * name their scheme.
 *
 * @since 1.0.0
 */
public final class RawPublicKeySpec extends EncodedKeySpec {

  /**
   * Makes the spec.
   *
   * @param key the bytes, which are copied
   */
  public RawPublicKeySpec(byte[] key) {
    super(key);
  }

  /** {@return "RAW"} */
  @Override
  public String getFormat() {
    return "RAW";
  }
}
