package org.prsjca.scheme;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.prsjca.curve.G2;
import org.prsjca.curve.MalformedException;
import org.prsjca.curve.PairingEngine;
import org.prsjca.curve.PointReader;
import org.prsjca.curve.Scalar;
import org.prsjca.curve.Sha256;

/** Makes and reads shares and quorums. Whatever it returns has passed every check. */
public final class ThresholdKeys {
  /** t and n. */
  private static final int COUNT_BYTES = 2;

  /** A quorum up to its commitments. */
  private static final int QUORUM_HEAD_BYTES = COUNT_BYTES + G2.BYTES + VerifyingKey.BYTES;

  private final String name;
  private final PairingEngine engine;
  private final Keys keys;

  ThresholdKeys(String name, PairingEngine engine, Keys keys) {
    this.name = name;
    this.engine = engine;
    this.keys = keys;
  }

  /** Gives the shares 1 to n, of which any t translate. */
  public List<ShareKey> split(TranslationKey key, int t, int n, SecureRandom random) {
    Optional<String> objection = QuorumKey.objectionTo(t, n);
    if (objection.isPresent()) {
      throw new IllegalArgumentException(objection.get());
    }
    // With a stuck generator, two splits of different sizes must not have a coefficient in common.
    byte[] size = {(byte) t, (byte) n};
    byte[] secret = key.secret().copy();
    try (Secrets secrets =
        new Secrets(
            engine.scalars(), () -> new Hedge(secret, random, "PRS " + name + " split", size))) {
      while (true) {
        Polynomial f = new Polynomial(secrets, t);
        List<Scalar> k = IntStream.rangeClosed(1, n).mapToObj(f::at).toList();
        if (k.stream().noneMatch(Scalar::isZero)) {
          QuorumKey quorum = commit(key, f, n, secrets);
          return IntStream.rangeClosed(1, n)
              .mapToObj(i -> new ShareKey(i, k.get(i - 1), quorum, key.from()))
              .toList();
        }
      }
    } finally {
      Arrays.fill(secret, (byte) 0);
    }
  }

  /** Reads t, n, W, the key {@code to}, and C_0 … C_(t-1). */
  public QuorumKey readQuorum(byte[] input) throws MalformedException {
    // The weights must come from the very bytes that are decoded, whatever another thread does.
    byte[] raw = input.clone();
    int t = thresholdAt(raw, 0);
    boolean isShort = keys.isShort("quorum", raw, quorumBytes(t, false), quorumBytes(t, true));
    PointReader in = new PointReader(engine, Arrays.copyOfRange(raw, COUNT_BYTES, raw.length));
    G2 w = in.g2();
    VerifyingKey to = Keys.readHalves(in, false);
    List<VerifyingKey> commitments = new ArrayList<>(t);
    for (int j = 0; j < t; j++) {
      commitments.add(Keys.readHalves(in, isShort));
    }
    check(w, to, commitments, Sha256.ofParts("PRS quorum", raw));
    int n = Byte.toUnsignedInt(raw[1]);
    return new QuorumKey(n, new TranslationKey(w, commitments.get(0), to), commitments);
  }

  /** All of a quorum is public, so its equations fold. Single checks only word a failure. */
  private void check(G2 w, VerifyingKey to, List<VerifyingKey> commitments, byte[] digest)
      throws MalformedException {
    List<VerifyingKey> fullKeys = new ArrayList<>(List.of(to));
    commitments.stream().filter(key -> !key.isShort()).forEach(fullKeys::add);
    List<Equation> equations = new ArrayList<>(List.of(keys.translates(w, commitments.get(0), to)));
    fullKeys.forEach(key -> equations.add(keys.halvesMatch(key)));
    if (!Fold.allHold(engine, equations, digest)) {
      for (VerifyingKey key : fullKeys) {
        keys.checkHalves(key);
      }
      throw new MalformedException("the quorum does not lead to its public key");
    }
  }

  /** Reads i, k_i, the quorum, and the key {@code from}. */
  public ShareKey readShare(byte[] raw) throws MalformedException {
    int t = thresholdAt(raw, ShareKey.HEAD_BYTES);
    boolean isShort = keys.isShort("share", raw, shareBytes(t, false), shareBytes(t, true));
    int quorumEnd = raw.length - keyBytes(isShort);
    QuorumKey quorum = readQuorum(Arrays.copyOfRange(raw, ShareKey.HEAD_BYTES, quorumEnd));
    VerifyingKey from = keys.readVerifyingKey(Arrays.copyOfRange(raw, quorumEnd, raw.length));
    return readSecretPart(raw, quorum, from);
  }

  /** Reads i and k_i in constant time, and checks them against the share's public parts. */
  ShareKey readSecretPart(byte[] raw, QuorumKey quorum, VerifyingKey from)
      throws MalformedException {
    int index = Byte.toUnsignedInt(raw[0]);
    VerifyingKey expected =
        quorum
            .keyOf(index)
            .orElseThrow(() -> new MalformedException("the quorum has no share " + index));
    try (Scalar stated = new Scalar(Arrays.copyOfRange(raw, 1, ShareKey.HEAD_BYTES));
        Scalar k = keys.readScalar("share", stated.bytes())) {
      if (!Arrays.equals(from.pow(k).encode(), expected.encode())) {
        throw new MalformedException("the share does not match its quorum");
      }
      return new ShareKey(index, k, quorum, from);
    }
  }

  private static QuorumKey commit(TranslationKey key, Polynomial f, int n, Secrets secrets) {
    List<VerifyingKey> commitments = f.coefficients().stream().map(key.from()::pow).toList();
    G2 w = secrets.own(key.r()).pow(f.coefficients().get(0));
    return new QuorumKey(n, new TranslationKey(w, commitments.get(0), key.to()), commitments);
  }

  /** Reads t and checks it against n, which follows it. */
  private static int thresholdAt(byte[] raw, int offset) throws MalformedException {
    if (raw.length < offset + COUNT_BYTES) {
      throw new MalformedException("it ends before its threshold");
    }
    int t = Byte.toUnsignedInt(raw[offset]);
    Optional<String> objection = QuorumKey.objectionTo(t, Byte.toUnsignedInt(raw[offset + 1]));
    if (objection.isPresent()) {
      throw new MalformedException(objection.get());
    }
    return t;
  }

  private static int shareBytes(int t, boolean isShort) {
    return ShareKey.HEAD_BYTES + quorumBytes(t, isShort) + keyBytes(isShort);
  }

  private static int quorumBytes(int t, boolean isShort) {
    return QUORUM_HEAD_BYTES + t * keyBytes(isShort);
  }

  private static int keyBytes(boolean isShort) {
    return isShort ? VerifyingKey.SHORT_BYTES : VerifyingKey.BYTES;
  }
}
