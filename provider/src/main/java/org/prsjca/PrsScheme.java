package org.prsjca;

import static java.util.Objects.requireNonNull;

import java.security.InvalidKeyException;
import java.security.Key;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.prsjca.der.Oids;
import org.prsjca.scheme.Lengths;
import org.prsjca.scheme.QuorumKey;

/**
 * The two signature schemes, with their names, sizes and limits.
 *
 * <pre>{@code
 * PrsScheme scheme = PrsScheme.of(publicKey);
 * OptionalInt level = scheme.levelOf(signature); // 1 as signed, and one more for each translation
 * Signature verifier = Signature.getInstance(scheme.jcaName(3)); // accepts levels 1 to 3
 * }</pre>
 *
 * <p>Nothing here needs an installed provider, and nothing here checks a key or a signature.
 *
 * @since 1.2.0
 */
@SuppressWarnings("ImmutableEnumChecker") // the record and the list are immutable
public enum PrsScheme {
  /** {@code PRS-BLS}, the smaller and faster scheme. At level 1 it is a standard BLS signature. */
  BLS("PRS-BLS", Oids.BLS, Lengths.BLS),
  /** {@code PRS-Waters}, which builds on the signatures of Waters. */
  WATERS("PRS-Waters", Oids.WATERS, Lengths.WATERS);

  /** The highest level that a signature can have. */
  public static final int MAX_LEVEL = Lengths.MAX_LEVEL;

  /** The highest level that an algorithm's name can state, as in {@code PRS-BLS-L16}. */
  public static final int MAX_NAMED_LEVEL = 16;

  /** The most shares into which a re-key can be split. */
  public static final int MAX_SHARES = QuorumKey.MAX_SHARES;

  private final String jcaName;
  private final int arc;
  private final Lengths lengths;

  /** The algorithm without a level in its name, and then each one at the index of its level. */
  private final List<Algorithm> algorithms;

  PrsScheme(String jcaName, int arc, Lengths lengths) {
    this.jcaName = jcaName;
    this.arc = arc;
    this.lengths = lengths;
    List<Algorithm> all = new ArrayList<>();
    all.add(new Algorithm(this, jcaName, Oids.of(Oids.KEY, arc), 1));
    for (int level = 1; level <= MAX_NAMED_LEVEL; level++) {
      String oid = Oids.of(Oids.SIGNATURE, arc, level);
      all.add(new Algorithm(this, jcaName + "-L" + level, oid, level));
    }
    this.algorithms = List.copyOf(all);
  }

  /**
   * Gives the scheme of a public key, private key, re-key, quorum or share, whichever provider made
   * the object.
   *
   * @param key the key
   * @return the key's scheme
   * @throws InvalidKeyException if the key is null or belongs to another algorithm
   */
  public static PrsScheme of(@Nullable Key key) throws InvalidKeyException {
    if (key == null) {
      throw new InvalidKeyException(
          "the key is null, as a certificate's is when Bouncy Castle's provider comes first and"
              + " PrsKeyInfo.register has not been called");
    }
    String name = key.getAlgorithm();
    return ofKeyAlgorithm(name)
        .orElseThrow(() -> new InvalidKeyException("not a PRS key: its algorithm is " + name));
  }

  /**
   * Gives the scheme that a key's algorithm belongs to. The OIDs of re-keys, quorums and shares
   * count, and so does the OID under which the Internet Computer writes standard BLS keys.
   *
   * @param nameOrOid a name such as {@code PRS-BLS} in any letter case, or an OID in dotted form
   * @return the scheme, or empty for any other algorithm
   */
  public static Optional<PrsScheme> ofKeyAlgorithm(@Nullable String nameOrOid) {
    for (PrsScheme scheme : values()) {
      if (scheme.jcaName.equalsIgnoreCase(nameOrOid)) {
        return Optional.of(scheme);
      }
    }
    for (PrsScheme scheme : values()) {
      for (int kind : new int[] {Oids.KEY, Oids.RE_KEY, Oids.QUORUM, Oids.SHARE}) {
        if (Oids.of(kind, scheme.arc).equals(nameOrOid)) {
          return Optional.of(scheme);
        }
      }
    }
    return Oids.INTERNET_COMPUTER_KEY.equals(nameOrOid) ? Optional.of(BLS) : Optional.empty();
  }

  /**
   * Finds a signature algorithm, which tells its scheme and the highest level that it accepts.
   *
   * @param nameOrOid a name such as {@code PRS-BLS-L3} in any letter case, or an OID in dotted form
   * @return the algorithm, or empty if it is not one of these schemes
   */
  public static Optional<Algorithm> algorithm(@Nullable String nameOrOid) {
    for (PrsScheme scheme : values()) {
      for (Algorithm algorithm : scheme.algorithms) {
        if (algorithm.name.equalsIgnoreCase(nameOrOid) || algorithm.oid.equals(nameOrOid)) {
          return Optional.of(algorithm);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Lists this scheme's signature algorithms.
   *
   * @return the algorithm without a level in its name, and then those for levels 1 to 16
   */
  public List<Algorithm> algorithms() {
    return algorithms;
  }

  /**
   * Names this scheme's keys, and its signature algorithm without a level.
   *
   * @return {@code PRS-BLS} or {@code PRS-Waters}
   */
  public String jcaName() {
    return jcaName;
  }

  /**
   * Names the signature algorithm that accepts, and translates up to, a level.
   *
   * @param highestLevel from 1 to {@value #MAX_NAMED_LEVEL}
   * @return a name such as {@code PRS-BLS-L3}
   * @throws IllegalArgumentException if the level is outside that range
   */
  public String jcaName(int highestLevel) {
    return algorithms.get(checkLevel(highestLevel, MAX_NAMED_LEVEL)).name;
  }

  /**
   * Tells a signature's level from its length. It does not verify the signature.
   *
   * @param signature the signature's bytes
   * @return the level, or empty if no signature of this scheme has that length
   */
  public OptionalInt levelOf(byte[] signature) {
    return lengths.levelOf(requireNonNull(signature, "signature").length);
  }

  /**
   * Tells how long a signature is. No length occurs in both schemes.
   *
   * @param level from 1 to {@value #MAX_LEVEL}
   * @return the length in bytes
   * @throws IllegalArgumentException if the level is outside that range
   */
  public int signatureLength(int level) {
    return lengths.bytes(checkLevel(level, MAX_LEVEL));
  }

  private static int checkLevel(int level, int highest) {
    if (level < 1 || level > highest) {
      throw new IllegalArgumentException("a level is from 1 to " + highest + ", not " + level);
    }
    return level;
  }

  /**
   * A signature algorithm, as a program, a certificate or a token names it. There is one instance
   * for each name.
   *
   * @since 1.2.0
   */
  public static final class Algorithm {
    private final PrsScheme scheme;
    private final String name;
    private final String oid;
    private final int highestLevel;

    private Algorithm(PrsScheme scheme, String name, String oid, int highestLevel) {
      this.scheme = scheme;
      this.name = name;
      this.oid = oid;
      this.highestLevel = highestLevel;
    }

    /** {@return the scheme whose keys this algorithm takes} */
    public PrsScheme scheme() {
      return scheme;
    }

    /** {@return the name for {@code Signature.getInstance}, such as {@code PRS-BLS-L3}} */
    public String name() {
      return name;
    }

    /** {@return the OID in dotted form} A name without a level shares the OID of its keys. */
    public String oid() {
      return oid;
    }

    /** {@return the highest level that a verifier accepts} It is 1 for a name without a level. */
    public int highestLevel() {
      return highestLevel;
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
