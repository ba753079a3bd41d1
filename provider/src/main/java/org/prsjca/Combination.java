package org.prsjca;

import java.security.SignatureException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@link ReSigner#combine} made of some partials: a verdict on each, and the signature if
 * enough were good. It is immutable.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>A verdict is about bytes, not about a proxy. Anyone can put any index on an invalid partial,
 * or re-randomize a good one so that it no longer agrees with the rest. Blame a proxy only for what
 * came from it over an authenticated channel.
 *
 * @since 1.1.0
 */
public final class Combination {

  /** What became of one partial. */
  public enum Verdict {
    /** It is valid, and counts towards the threshold. */
    GOOD,
    /** It is valid, but an earlier good one is from the same share. */
    REPEATED,
    /** It is valid, but was not made from the same signature as the good ones. */
    OTHER_INPUT,
    /** The result would be above the algorithm's highest level, so it was not looked at further. */
    NO_LEVEL_LEFT,
    /** It is damaged or forged, or belongs to another message or quorum. */
    INVALID
  }

  private final byte @Nullable [] signature;
  private final int missing;
  private final List<Verdict> verdicts;

  private Combination(byte @Nullable [] signature, int missing, List<Verdict> verdicts) {
    this.signature = signature;
    this.missing = missing;
    this.verdicts = List.copyOf(verdicts);
  }

  /**
   * For providers: enough partials were good.
   *
   * @param signature the translated signature, which is copied
   * @param verdicts one for each partial, in order
   * @return the combination
   */
  public static Combination complete(byte[] signature, List<Verdict> verdicts) {
    return new Combination(signature.clone(), 0, verdicts);
  }

  /**
   * For providers: too few partials were good.
   *
   * @param missing how many more are needed
   * @param verdicts one for each partial, in order
   * @return the combination
   * @throws IllegalArgumentException if {@code missing} is below 1
   */
  public static Combination incomplete(int missing, List<Verdict> verdicts) {
    if (missing < 1) {
      throw new IllegalArgumentException("at least one partial must be missing, not " + missing);
    }
    return new Combination(null, missing, verdicts);
  }

  /**
   * Gives the result.
   *
   * @return an ordinary signature under the quorum's {@code to}, one level above the proxies' input
   * @throws SignatureException if partials are missing; the message says how many
   */
  public byte[] signature() throws SignatureException {
    if (signature == null) {
      throw new SignatureException(
          "too few good partials: " + missing + (missing == 1 ? " is" : " are") + " missing");
    }
    return signature.clone();
  }

  /** {@return how many more good partials are needed, or 0 if there is a signature} */
  public int missing() {
    return missing;
  }

  /** {@return one verdict for each partial, in the order given} */
  public List<Verdict> verdicts() {
    return verdicts;
  }

  @Override
  public String toString() {
    return "Combination of " + verdicts + ", " + missing + " missing";
  }
}
