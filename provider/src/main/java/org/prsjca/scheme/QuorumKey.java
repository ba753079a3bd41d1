package org.prsjca.scheme;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.prsjca.curve.G1;
import org.prsjca.curve.G2;

/**
 * The checked public part of a split re-key: the commitments C_j = X_from^(a_j), and W = R^(a_0),
 * which is a re-key from C_0. Thread-safe.
 */
public final class QuorumKey {
  static final int MIN_THRESHOLD = 2;
  public static final int MAX_SHARES = 64;

  private final int shares;
  private final TranslationKey w;
  private final List<VerifyingKey> commitments;
  private final byte[] raw;
  private final Map<Integer, Optional<VerifyingKey>> shareKeys = new ConcurrentHashMap<>();

  QuorumKey(int shares, TranslationKey w, List<VerifyingKey> commitments) {
    this.shares = shares;
    this.w = w;
    this.commitments = List.copyOf(commitments);
    var out = new ByteArrayOutputStream();
    out.write(commitments.size());
    out.write(shares);
    out.writeBytes(w.r().encode());
    out.writeBytes(w.to().encode());
    commitments.forEach(commitment -> out.writeBytes(commitment.encode()));
    this.raw = out.toByteArray();
  }

  /** Why there is no quorum of t among n, or empty if there is. */
  public static Optional<String> objectionTo(int t, int n) {
    return MIN_THRESHOLD <= t && t <= n && n <= MAX_SHARES
        ? Optional.empty()
        : Optional.of(
            "%s <= threshold <= shares <= %s is needed, not %s of %s"
                .formatted(MIN_THRESHOLD, MAX_SHARES, t, n));
  }

  public int threshold() {
    return commitments.size();
  }

  public int shares() {
    return shares;
  }

  public VerifyingKey to() {
    return w.to();
  }

  public byte[] encode() {
    return raw.clone();
  }

  TranslationKey w() {
    return w;
  }

  /**
   * V_i = X_from^(k_i), under which the partials of share i verify. It is empty if there is no such
   * share: i is outside 1..n, or a dishonest dealer made k_i zero.
   */
  Optional<VerifyingKey> keyOf(int index) {
    return index < 1 || index > shares
        ? Optional.empty()
        : shareKeys.computeIfAbsent(index, this::evaluate);
  }

  private Optional<VerifyingKey> evaluate(int index) {
    G2 x2 = InExponent.evaluate(commitments.stream().map(VerifyingKey::x2).toList(), index);
    if (x2.isIdentity()) {
      return Optional.empty();
    }
    G1 x1 =
        w.from().isShort()
            ? null
            : InExponent.evaluate(commitments.stream().map(VerifyingKey::x1).toList(), index);
    return Optional.of(new VerifyingKey(x2, x1));
  }
}
