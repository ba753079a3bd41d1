package org.prsjca.kit;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.InvalidParameterException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.SignatureSpi;
import java.security.spec.AlgorithmParameterSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bouncycastle.crypto.bls.BLS12_381SubgroupCheck;
import org.bouncycastle.crypto.bls.Fp12Element;

/** Signs as the real provider does, and verifies by the paper's equations, one by one. */
final class FaultySignature extends SignatureSpi {
  /** Tests verify one signature under many keys and names, and these pairings are slow. */
  private static final Map<List<ByteBuffer>, Fp12Element> PAIRINGS = new ConcurrentHashMap<>();

  private final Signature real;
  private final Set<Fault> faults;
  private final ByteArrayOutputStream message = new ByteArrayOutputStream();
  private PublicKey key;

  FaultySignature(Signature real, Set<Fault> faults) {
    this.real = real;
    this.faults = faults;
  }

  @Override
  protected boolean engineVerify(byte[] signature) throws SignatureException {
    try {
      Scheme scheme = Scheme.of(key);
      Points points = Points.of(scheme, signature);
      return points.n() < highestLevel()
          && pointsPass(points)
          && equationsHold(points, new Paper(scheme, message.toByteArray()).message);
    } catch (GeneralSecurityException e) {
      throw new SignatureException(e);
    } finally {
      message.reset();
    }
  }

  private int highestLevel() {
    String name = real.getAlgorithm();
    int level = name.contains("-L") ? Integer.parseInt(name.substring(name.indexOf("-L") + 2)) : 1;
    return faults.contains(Fault.ACCEPTS_ONE_LEVEL_MORE) ? level + 1 : level;
  }

  private boolean pointsPass(Points points) {
    boolean hasIdentity =
        points.inG1().contains(G1.IDENTITY) || points.inG2().contains(G2.IDENTITY);
    boolean inG1 =
        points.inG1().stream().allMatch(p -> BLS12_381SubgroupCheck.isInG1Subgroup(p.point()));
    boolean inG2 =
        points.inG2().stream().allMatch(q -> BLS12_381SubgroupCheck.isInG2Subgroup(q.point()));
    return (!hasIdentity || faults.contains(Fault.NO_IDENTITY_CHECK))
        && (inG1 || faults.contains(Fault.NO_SUBGROUP_CHECK))
        && inG2;
  }

  private boolean equationsHold(Points points, G1 hashed) {
    List<Fp12Element> quotients = quotients(key, points, hashed);
    if (faults.contains(Fault.SKIPS_AN_EQUATION) && quotients.size() > 2) {
      quotients.remove(2);
    }
    return faults.contains(Fault.NO_WEIGHTS)
        ? quotients.stream().reduce(Fp12Element.ONE, Fp12Element::mul).equals(Fp12Element.ONE)
        : quotients.stream().allMatch(Fp12Element.ONE::equals);
  }

  /** For the base's equation and then each link's, its left side over its right. */
  static List<Fp12Element> quotients(PublicKey key, Points points, G1 hashed) {
    KeyPoints x = KeyPoints.of(key);
    int n = points.n();
    G2 top = n == 0 ? x.x2() : points.top();
    List<Fp12Element> quotients = new ArrayList<>();
    Fp12Element right =
        points.scheme() == Scheme.BLS
            ? pair(hashed.inverse(), top)
            : pair(Paper.H.inverse(), top).mul(pair(hashed.inverse(), points.s1()));
    quotients.add(pair(points.s0(), G2.GENERATOR).mul(right));
    for (int k = 1; k <= n; k++) {
      Fp12Element left = k < n ? pair(points.a(k), G2.GENERATOR) : pair(G1.GENERATOR, top);
      quotients.add(left.mul(pair((k == 1 ? x.x1() : points.a(k - 1)).inverse(), points.t(k))));
    }
    return quotients;
  }

  private static Fp12Element pair(G1 p, G2 q) {
    List<ByteBuffer> both = List.of(ByteBuffer.wrap(p.encode()), ByteBuffer.wrap(q.encode()));
    return PAIRINGS.computeIfAbsent(both, unused -> p.pair(q));
  }

  @Override
  protected void engineInitVerify(PublicKey key) throws InvalidKeyException {
    real.initVerify(key);
    this.key = key;
    message.reset();
  }

  @Override
  protected void engineInitSign(PrivateKey key) throws InvalidKeyException {
    real.initSign(key, appRandom);
  }

  @Override
  protected void engineUpdate(byte input) throws SignatureException {
    engineUpdate(new byte[] {input}, 0, 1);
  }

  @Override
  protected void engineUpdate(byte[] input, int offset, int length) throws SignatureException {
    real.update(input, offset, length);
    message.write(input, offset, length);
  }

  @Override
  protected byte[] engineSign() throws SignatureException {
    return real.sign();
  }

  @Override
  protected void engineSetParameter(AlgorithmParameterSpec spec)
      throws InvalidAlgorithmParameterException {
    real.setParameter(spec);
  }

  @Deprecated
  @Override
  protected void engineSetParameter(String name, Object value) {
    throw new InvalidParameterException(name);
  }

  @Deprecated
  @Override
  protected Object engineGetParameter(String name) {
    throw new InvalidParameterException(name);
  }
}
