package org.prsjca.scheme;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.prsjca.curve.G1;
import org.prsjca.curve.G2;
import org.prsjca.curve.Pairing;
import org.prsjca.curve.PairingEngine;
import org.prsjca.curve.Power;
import org.prsjca.curve.Sha256;

/**
 * Checks many equations at the price of one. Each but the first is raised to its own 128-bit
 * weight, and all are multiplied. Pairings that share a G2 argument then merge, since e(a, Q) ·
 * e(b, Q) = e(ab, Q).
 *
 * <p>If an equation is false, at most one value of its weight hides that. This needs every point to
 * be in the group of order q, and the weights to be fixed after the points.
 */
final class Fold {
  private final PairingEngine engine;

  /** Keyed by identity: arguments merge where the scheme uses one object twice. */
  private final IdentityHashMap<G2, List<Power>> byG2Argument = new IdentityHashMap<>();

  private final IdentityHashMap<G1, FixedBase> fixedBases = new IdentityHashMap<>();

  private Fold(PairingEngine engine) {
    this.engine = engine;
  }

  static boolean holds(PairingEngine engine, Equation equation) {
    Fold fold = new Fold(engine);
    fold.multiplyBy(equation, BigInteger.ONE);
    return fold.isOne();
  }

  /** The seed must be a hash of everything that the equations are made from. */
  static boolean allHold(
      PairingEngine engine, List<Equation> equations, byte[] seed, List<FixedBase> fixedBases) {
    Fold fold = new Fold(engine);
    fixedBases.forEach(fixed -> fold.fixedBases.put(fixed.base(), fixed));
    for (int i = 0; i < equations.size(); i++) {
      fold.multiplyBy(equations.get(i), i == 0 ? BigInteger.ONE : weight(seed, i));
    }
    return fold.isOne();
  }

  private static BigInteger weight(byte[] seed, int index) {
    byte[] position = ByteBuffer.allocate(Integer.BYTES).putInt(index).array();
    byte[] hash = Sha256.ofParts("PRS weight", seed, position);
    return new BigInteger(1, hash, 0, Power.MAX_BITS / Byte.SIZE);
  }

  /** Multiplies by (left / right)^weight. */
  private void multiplyBy(Equation equation, BigInteger weight) {
    equation.left().forEach(e -> powersAgainst(e.q()).add(power(e.p(), weight)));
    equation.right().forEach(e -> powersAgainst(e.q()).add(power(e.p(), weight).inverse()));
  }

  private Power power(G1 base, BigInteger weight) {
    FixedBase fixed = fixedBases.get(base);
    return fixed == null ? new Power(base, weight) : fixed.raisedTo(weight, engine);
  }

  private List<Power> powersAgainst(G2 argument) {
    return byG2Argument.computeIfAbsent(argument, unused -> new ArrayList<>());
  }

  private boolean isOne() {
    List<Pairing> merged = new ArrayList<>(byG2Argument.size());
    byG2Argument.forEach((q, powers) -> merged.add(new Pairing(engine.product(powers), q)));
    return engine.isProductOne(merged);
  }
}
