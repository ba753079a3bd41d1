package org.prsjca.kit;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.SignatureException;
import java.security.spec.AlgorithmParameterSpec;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.prsjca.Combination;
import org.prsjca.Combination.Verdict;
import org.prsjca.ReKey;
import org.prsjca.ReKeyShare;
import org.prsjca.ReSigner;
import org.prsjca.ReSignerSpi;
import org.prsjca.spec.QuorumParameterSpec;
import org.prsjca.spec.ReKeyParameterSpec;
import org.prsjca.spec.ShareParameterSpec;

/** Lets the real provider judge the input, and translates by the paper's formulas. */
class FaultyReSigner extends ReSignerSpi {
  private static final int SIGN_BIT = 0x20;
  private static final int POOL_SIZE = 256;
  private static final IdentityHashMap<ReKey, Integer> USES = new IdentityHashMap<>();

  private final List<BigInteger> pool = new ArrayList<>();
  private final ReSigner real;
  private final Set<Fault> faults;
  private final ByteArrayOutputStream message = new ByteArrayOutputStream();
  private AlgorithmParameterSpec spec;
  private SecureRandom random;

  FaultyReSigner(ReSigner real, Set<Fault> faults) {
    this.real = real;
    this.faults = faults;
  }

  @Override
  protected byte[] engineReSign(byte[] signature) throws SignatureException {
    byte[] bytes = message.toByteArray();
    message.reset();
    if (spec instanceof ShareParameterSpec holder) {
      if (!faults.contains(Fault.PARTIAL_OF_ANYTHING)) {
        real.reSign(signature);
      }
      return new FaultyThreshold(faults, this::draw).partial(holder.share(), bytes, signature);
    }
    if (!(spec instanceof ReKeyParameterSpec)) {
      return real.reSign(signature);
    }
    if (!faults.contains(Fault.RE_SIGNS_UNVERIFIED)) {
      real.reSign(signature);
    }
    return translate(bytes, signature);
  }

  /** With the re-key of init, and with no check. */
  final byte[] translate(byte[] bytes, byte[] signature) {
    ReKeyParameterSpec wanted = (ReKeyParameterSpec) spec;
    ReKey key = wanted.reKey();
    Points input = Points.of(Scheme.of(key), signature);
    Paper paper = Model.create(() -> new Paper(input.scheme(), bytes));
    boolean muchUsed = USES.merge(key, 1, Integer::sum) > 200;
    Points output;
    do {
      List<BigInteger> r = drawForLinks(input.n());
      if (muchUsed && faults.contains(Fault.KEEPS_A_MUCH_USED_RE_KEY)) {
        r.set(0, BigInteger.ONE);
      }
      BigInteger rPrime = faults.contains(Fault.OMITS_FRESH_R) ? BigInteger.ZERO : draw();
      output = paper.translate(input, KeyPoints.of(key.from()), KeyPoints.r(key), r, rPrime);
    } while (faults.contains(Fault.MARKS_ITS_OUTPUTS) && (output.encode()[0] & SIGN_BIT) != 0);
    while (output.n() + 1 < wanted.outputLevel().orElse(0)
        && !faults.contains(Fault.NEVER_RAISES)) {
      List<BigInteger> r = Stream.generate(this::draw).limit(output.n() + 1L).toList();
      output = paper.translate(output, KeyPoints.of(key.to()), G2.GENERATOR, r, draw());
    }
    return output.encode();
  }

  @Override
  protected Combination engineCombine(List<byte[]> partials) throws SignatureException {
    byte[] bytes = message.toByteArray();
    message.reset();
    List<Verdict> verdicts = real.combine(partials).verdicts();
    return new FaultyThreshold(faults, this::draw)
        .combine(((QuorumParameterSpec) spec).quorum(), bytes, partials, verdicts);
  }

  @Override
  protected List<ReKeyShare> engineSplit(ReKey reKey, int t, int n, SecureRandom random) {
    this.random = random;
    return Model.create(() -> new FaultyThreshold(faults, this::draw).split(reKey, t, n));
  }

  private List<BigInteger> drawForLinks(int n) {
    List<BigInteger> r = new ArrayList<>(Stream.generate(this::draw).limit(n + 1L).toList());
    if (faults.contains(Fault.KEEPS_THE_RE_KEY)) {
      r.set(0, BigInteger.ONE);
    }
    if (faults.contains(Fault.KEEPS_A_LINK) && n > 0) {
      r.set(n, BigInteger.ONE);
    }
    if (faults.contains(Fault.REUSES_A_SCALAR)) {
      r.set(n, r.get(0));
    }
    if (faults.contains(Fault.KEEPS_A_LINK_AT_LEVEL_FOUR) && n == 3) {
      r.set(2, BigInteger.ONE);
    }
    if (faults.contains(Fault.SHORT_SCALAR)) {
      r.set(n, BigInteger.valueOf(1L + r.get(n).mod(BigInteger.valueOf(65_535)).intValue()));
    }
    if (faults.contains(Fault.REUSES_RANDOMNESS_LATE)) {
      pool.add(pool.size() < POOL_SIZE ? r.get(0) : pool.get(pool.size() - POOL_SIZE));
      r.set(0, pool.get(pool.size() - 1));
    }
    return r;
  }

  BigInteger draw() {
    return new BigInteger(512, random).mod(Paper.Q);
  }

  @Override
  protected ReKey engineGenerateReKey(PublicKey from, PrivateKey to) throws InvalidKeyException {
    return real.generateReKey(from, to);
  }

  @Override
  protected void engineInit(AlgorithmParameterSpec spec, SecureRandom random)
      throws InvalidAlgorithmParameterException {
    real.init(spec, random);
    this.spec = spec;
    this.random = random;
    message.reset();
  }

  @Override
  protected void engineUpdate(byte[] input, int offset, int length) throws SignatureException {
    real.update(input, offset, length);
    message.write(input, offset, length);
  }
}
