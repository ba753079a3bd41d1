package org.prsjca.kit;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.bls.BLS12_381G1;

/**
 * The schemes written out a second time, with every random value in the caller's hands and nothing
 * checked. Attacks are built from this.
 */
final class Paper {
  static final BigInteger Q = BLS12_381G1.ORDER;

  private static final String BLS_TAG = "BLS_SIG_BLS12381G1_XMD:SHA-256_SSWU_RO_NUL_";
  private static final String WATERS_TAG = "PRS-WATERS-V1-PARAMS_BLS12381G1_XMD:SHA-256_SSWU_RO_";
  private static final Map<Integer, G1> U = new ConcurrentHashMap<>();

  static final G1 H = G1.hash(WATERS_TAG, new byte[] {'h'});

  private final Scheme scheme;

  /** H(M) or F(M). */
  final G1 message;

  Paper(Scheme scheme, byte[] message) throws GeneralSecurityException {
    this.scheme = scheme;
    this.message = scheme == Scheme.BLS ? G1.hash(BLS_TAG, message) : f(message);
  }

  /** Signs at level {@code t.size() + 1}. BLS ignores r. */
  Points sign(BigInteger x, List<BigInteger> t, BigInteger r) {
    List<G1> inG1 = new ArrayList<>();
    List<G2> inG2 = new ArrayList<>();
    BigInteger y = x;
    for (int k = 1; k <= t.size(); k++) {
      y = y.multiply(t.get(k - 1));
      inG2.add(G2.GENERATOR.pow(t.get(k - 1)));
      if (k < t.size()) {
        inG1.add(G1.GENERATOR.pow(y));
      } else {
        inG2.add(0, G2.GENERATOR.pow(y));
      }
    }
    inG1.add(0, scheme == Scheme.BLS ? message.pow(y) : H.pow(y).times(message.pow(r)));
    if (scheme == Scheme.WATERS) {
      inG2.add(0, G2.GENERATOR.pow(r));
    }
    return new Points(scheme, inG1, inG2);
  }

  /** Re-Sign with r_0 … r_n and r', without verifying first. BLS ignores r'. */
  Points translate(Points in, KeyPoints from, G2 reKey, List<BigInteger> r, BigInteger rPrime) {
    List<G1> inG1 = new ArrayList<>();
    List<G2> inG2 = new ArrayList<>(List.of(reKey.pow(r.get(0))));
    BigInteger p = r.get(0);
    for (int k = 1; k <= in.n(); k++) {
      inG1.add((k == 1 ? from.x1() : in.a(k - 1)).pow(p));
      inG2.add(in.t(k).pow(r.get(k)));
      p = p.multiply(r.get(k));
    }
    inG2.add(0, (in.n() == 0 ? from.x2() : in.top()).pow(p));
    inG1.add(0, in.s0().pow(p));
    if (scheme == Scheme.WATERS) {
      inG1.set(0, inG1.get(0).times(message.pow(rPrime)));
      inG2.add(0, in.s1().pow(p).times(G2.GENERATOR.pow(rPrime)));
    }
    return new Points(scheme, inG1, inG2);
  }

  private static G1 f(byte[] message) throws GeneralSecurityException {
    BigInteger bits = new BigInteger(1, MessageDigest.getInstance("SHA-256").digest(message));
    return IntStream.rangeClosed(1, 256)
        .filter(i -> bits.testBit(256 - i))
        .mapToObj(Paper::u)
        .reduce(u(0), G1::times);
  }

  private static G1 u(int index) {
    return U.computeIfAbsent(
        index, i -> G1.hash(WATERS_TAG, new byte[] {'u', (byte) (index >> 8), (byte) index}));
  }
}
