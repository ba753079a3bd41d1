package org.prsjca;

import static java.util.Objects.requireNonNull;

import java.security.InvalidKeyException;
import java.security.NoSuchAlgorithmException;
import java.security.NoSuchProviderException;
import java.security.Provider;
import java.security.PublicKey;
import java.util.concurrent.Executor;

/**
 * Verifies many signatures faster than one by one. Keys and levels may be mixed.
 *
 * <pre>{@code
 * BatchVerifier batch = BatchVerifier.getInstance("PRS-BLS-L3");
 * batch.add(alicePublic, firstMessage, firstSignature);
 * batch.add(bobPublic, secondMessage, secondSignature);
 * boolean[] valid = batch.verify();
 * }</pre>
 *
 * <p>The names, and the levels that they accept, are those of {@code Signature}. The provider
 * checks entries in groups of 256 as they come, so {@link #add} sometimes takes long, and a checked
 * entry keeps one bit of memory. An instance is for one thread at a time.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>Each answer is that of {@code Signature.verify}. Every point is checked singly, and the
 * equations are weighted by a hash of the whole group, so an attempt to make errors cancel succeeds
 * with probability 2<sup>-128</sup>. Invalid signatures can make a batch up to three times as slow
 * as single checks.
 *
 * @since 1.0.0
 */
public final class BatchVerifier {
  private static final String TYPE = "BatchVerifier";

  private final BatchVerifierSpi spi;
  private final Provider provider;
  private final String algorithm;

  private BatchVerifier(Services.Instance<BatchVerifierSpi> instance, String algorithm) {
    this.spi = instance.spi();
    this.provider = instance.provider();
    this.algorithm = algorithm;
  }

  /**
   * Finds an algorithm among the installed providers, in their order.
   *
   * @param algorithm a name or an OID
   * @return an empty batch
   * @throws NoSuchAlgorithmException if no provider offers it
   */
  public static BatchVerifier getInstance(String algorithm) throws NoSuchAlgorithmException {
    return new BatchVerifier(Services.find(TYPE, BatchVerifierSpi.class, algorithm), algorithm);
  }

  /**
   * Finds an algorithm in an installed provider.
   *
   * @param algorithm a name or an OID
   * @param provider the provider's name
   * @return an empty batch
   * @throws NoSuchAlgorithmException if the provider does not offer it
   * @throws NoSuchProviderException if the provider is not installed
   */
  public static BatchVerifier getInstance(String algorithm, String provider)
      throws NoSuchAlgorithmException, NoSuchProviderException {
    return getInstance(algorithm, Services.installed(provider));
  }

  /**
   * Finds an algorithm in a provider, which need not be installed.
   *
   * @param algorithm a name or an OID
   * @param provider the provider
   * @return an empty batch
   * @throws NoSuchAlgorithmException if the provider does not offer it
   */
  public static BatchVerifier getInstance(String algorithm, Provider provider)
      throws NoSuchAlgorithmException {
    return new BatchVerifier(
        Services.find(TYPE, BatchVerifierSpi.class, algorithm, provider), algorithm);
  }

  /** {@return the name that was given to <code>getInstance</code>} */
  public String getAlgorithm() {
    return algorithm;
  }

  /** {@return the provider of the implementation} */
  public Provider getProvider() {
    return provider;
  }

  /**
   * Lets large batches use other threads, such as those of {@code ForkJoinPool.commonPool()}.
   * Without this call, everything runs in the calling thread. That thread also does whatever the
   * executor rejects, drops, cancels or has not started, so the answers do not depend on it.
   *
   * @param executor where to run the checks from now on; it is never shut down
   */
  public void setExecutor(Executor executor) {
    spi.engineSetExecutor(requireNonNull(executor, "executor"));
  }

  /**
   * Adds an entry. The arrays may be changed afterwards.
   *
   * @param key the key to verify under
   * @param message the signed bytes
   * @param signature any bytes; those that are no valid signature get the answer false
   * @throws InvalidKeyException if the key does not suit the algorithm; the entry is not added then
   */
  public void add(PublicKey key, byte[] message, byte[] signature) throws InvalidKeyException {
    spi.engineAdd(key, requireNonNull(message, "message"), signature);
  }

  /**
   * Finishes the batch, and leaves it empty.
   *
   * @return one answer for each {@link #add}, in order
   */
  public boolean[] verify() {
    return spi.engineVerify();
  }

  @Override
  public String toString() {
    return "BatchVerifier " + algorithm + " from " + provider.getName();
  }
}
