package org.prsjca;

import java.security.PrivateKey;
import java.security.PublicKey;

/**
 * The key with which a proxy turns signatures of {@link #from()} into signatures of {@link #to()}.
 * {@link ReSigner#generateReKey} makes it. It is encoded as PKCS#8, the scheme's {@code KeyFactory}
 * reads it, and a PKCS#12 key store can hold it. {@code Signature} refuses it.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>Re-keys between {@linkplain ReSigner#generateReKey independently generated keys} cannot sign,
 * and do not work in the other direction. Keep a re-key secret all the same: together with the
 * private key of {@code from} it signs anything as {@code to}, at level 2 and above. It covers
 * every message, and is ended by no longer trusting the key {@code to}. So give each re-key
 * {@linkplain ReSigner#generateReKeyToFreshKey a key of its own}.
 *
 * <p>A valid re-key is no evidence that the owner of {@code to} made it: anyone can make one from a
 * power of that public key.
 *
 * <p>{@link #destroy()} overwrites the re-key's bytes and its decoded point. Copies made by the
 * garbage collector, or handed out by {@link #getEncoded()}, are out of its reach.
 *
 * @since 1.0.0
 */
public interface ReKey extends PrivateKey {

  /** {@return the key whose signatures this translates: the paper's delegatee} */
  PublicKey from();

  /** {@return the key under which the translations verify: the paper's delegator} */
  PublicKey to();
}
