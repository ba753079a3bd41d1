package org.prsjca;

import java.security.PublicKey;

/**
 * The public part of a {@linkplain ReSigner#split split re-key}. With it, anyone checks the
 * proxies' partials and {@linkplain ReSigner#combine combines} them. It is encoded as a
 * SubjectPublicKeyInfo, and the scheme's {@code KeyFactory} reads it. {@code Signature} refuses it:
 * the results verify under {@link #to()}.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>A quorum holds no secret, and neither shows nor proves whose signatures it translates.
 * Whatever is combined with it is valid under {@code to}. It is no evidence that the owner of that
 * key agreed to it, or that nobody kept the whole re-key.
 *
 * @since 1.1.0
 */
public interface Quorum extends PublicKey {

  /** {@return how many partials a translation takes, from 2 to the number of shares} */
  int threshold();

  /** {@return how many shares there are, at most 64} */
  int shareCount();

  /** {@return the key under which the translations verify} */
  PublicKey to();
}
