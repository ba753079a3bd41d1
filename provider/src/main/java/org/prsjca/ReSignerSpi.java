package org.prsjca;

import java.nio.ByteBuffer;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.SignatureException;
import java.security.spec.AlgorithmParameterSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * What a provider implements to offer a {@link ReSigner}, as a service of type "ReSigner". {@code
 * ReSigner} checks array bounds, and passes on messages and signatures only after a successful
 * {@code engineInit}.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>An implementation must give those of {@link ReSigner}: above all, it verifies each input and
 * randomizes each output afresh. One that checks inputs together must refuse even those that were
 * made so that their errors cancel.
 *
 * @since 1.0.0
 */
public abstract class ReSignerSpi {
  private static final int CHUNK_BYTES = 8192;
  private static final String NO_THRESHOLD = "this provider has no threshold proxies";

  /** The results of the default {@link #engineEnqueue}. */
  private List<Optional<byte[]>> queued = new ArrayList<>();

  /** For subclasses. */
  protected ReSignerSpi() {}

  /**
   * Implements {@link ReSigner#generateReKey}.
   *
   * @param from the key whose signatures will be translated
   * @param to the key that they will be translated to
   * @return the re-key
   * @throws InvalidKeyException if either key does not suit the algorithm
   */
  protected abstract ReKey engineGenerateReKey(PublicKey from, PrivateKey to)
      throws InvalidKeyException;

  /**
   * Implements {@link ReSigner#split}. By default there are no threshold proxies.
   *
   * @param reKey the re-key
   * @param threshold how many proxies a translation takes, not yet checked
   * @param shareCount how many shares to make, not yet checked
   * @param random the source of randomness, or null for the provider's own
   * @return the shares, in the order of their indices
   * @throws InvalidKeyException if the re-key does not suit the algorithm
   * @throws UnsupportedOperationException unless this method is overridden
   * @since 1.1.0
   */
  protected List<ReKeyShare> engineSplit(
      ReKey reKey, int threshold, int shareCount, @Nullable SecureRandom random)
      throws InvalidKeyException {
    throw new UnsupportedOperationException(NO_THRESHOLD);
  }

  /**
   * Implements {@link ReSigner#init}. An implementation with a queue of its own empties it here.
   *
   * @param spec what to do with each signature
   * @param random the source of randomness, or null for the provider's own
   * @throws InvalidAlgorithmParameterException if the spec is refused; nothing may change then
   */
  protected abstract void engineInit(AlgorithmParameterSpec spec, @Nullable SecureRandom random)
      throws InvalidAlgorithmParameterException;

  /**
   * Adds bytes to the message.
   *
   * @param input holds the bytes
   * @param offset where they start
   * @param length how many there are
   * @throws SignatureException if the implementation cannot take them
   */
  protected abstract void engineUpdate(byte[] input, int offset, int length)
      throws SignatureException;

  /**
   * Adds a buffer's remaining bytes to the message, through the method for arrays.
   *
   * @param input holds the bytes; its position moves to its limit
   * @throws SignatureException if the implementation cannot take them
   */
  protected void engineUpdate(ByteBuffer input) throws SignatureException {
    byte[] chunk = new byte[Math.min(input.remaining(), CHUNK_BYTES)];
    while (input.hasRemaining()) {
      int length = Math.min(input.remaining(), chunk.length);
      input.get(chunk, 0, length);
      engineUpdate(chunk, 0, length);
    }
  }

  /**
   * Implements {@link ReSigner#reSign}. It must start the next message, even when it fails.
   *
   * @param signature the input, or null if the caller passed that
   * @return the new signature
   * @throws SignatureException if the input is invalid or has no level left
   */
  protected abstract byte[] engineReSign(byte @Nullable [] signature) throws SignatureException;

  /**
   * Implements {@link ReSigner#reSignAll}. By default each input goes through {@code engineUpdate}
   * and {@code engineReSign}.
   *
   * @param messages the messages, none of them null; no other message has been begun
   * @param signatures as many signatures, none of them null
   * @return one result for each input, in order, empty where {@code engineReSign} would refuse it
   * @throws SignatureException if the implementation cannot work at all
   * @since 1.1.0
   */
  protected List<Optional<byte[]>> engineReSignAll(List<byte[]> messages, List<byte[]> signatures)
      throws SignatureException {
    List<Optional<byte[]>> results = new ArrayList<>(messages.size());
    for (int i = 0; i < messages.size(); i++) {
      engineUpdate(messages.get(i), 0, messages.get(i).length);
      results.add(reSignUnlessRefused(signatures.get(i)));
    }
    return results;
  }

  /**
   * Implements {@link ReSigner#enqueue}. It must start the next message, even when it fails, and
   * must not keep the array. By default it calls {@code engineReSign} at once and keeps the result.
   * Override it together with {@link #engineReSignQueued}.
   *
   * @param signature the input, not null
   * @throws SignatureException if the implementation cannot work at all
   * @since 1.1.0
   */
  protected void engineEnqueue(byte[] signature) throws SignatureException {
    queued.add(reSignUnlessRefused(signature));
  }

  /**
   * Implements {@link ReSigner#reSignQueued}. It must empty the queue, even when it fails.
   *
   * @return one result for each {@code engineEnqueue}, in order
   * @throws SignatureException if the implementation cannot work at all
   * @since 1.1.0
   */
  protected List<Optional<byte[]>> engineReSignQueued() throws SignatureException {
    List<Optional<byte[]>> results = queued;
    dropQueue();
    return results;
  }

  /**
   * Implements {@link ReSigner#setExecutor}. By default the offer is ignored.
   *
   * @param executor where the implementation may run its work
   * @since 1.1.0
   */
  protected void engineSetExecutor(Executor executor) {}

  /**
   * Implements {@link ReSigner#combine}. It must start the next message, even when it fails.
   *
   * @param partials the partials, none of them null
   * @return the verdicts, and the signature or how many partials are missing
   * @throws SignatureException if {@code engineInit} was given no quorum, as is so by default
   * @since 1.1.0
   */
  protected Combination engineCombine(List<byte[]> partials) throws SignatureException {
    throw new SignatureException(NO_THRESHOLD);
  }

  /** For {@code init}, since a subclass that relies on the default queue cannot empty it. */
  final void dropQueue() {
    queued = new ArrayList<>();
  }

  private Optional<byte[]> reSignUnlessRefused(byte[] signature) {
    try {
      return Optional.of(engineReSign(signature));
    } catch (SignatureException e) {
      return Optional.empty();
    }
  }
}
