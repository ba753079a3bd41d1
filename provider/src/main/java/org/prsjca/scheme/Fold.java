package org.prsjca.scheme;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.prsjca.curve.G1;
import org.prsjca.curve.G2;
import org.prsjca.curve.Pairing;
import org.prsjca.curve.PairingEngine;
import org.prsjca.curve.Point;
import org.prsjca.curve.Power;
import org.prsjca.curve.Sha256;

/**
 * Checks many equations at the price of one. Each but the first is raised to its own 128-bit
 * weight, and all are multiplied. Pairings that share an argument then merge, since e(a, Q) · e(b,
 * Q) = e(ab, Q), and the same on the other side.
 *
 * <p>If an equation is false, at most one value of its weight hides that. This needs every point to
 * be in the group of order q, and the weights to be fixed after the points.
 */
final class Fold {
  /** A weight costs more in G2, so it moves there only to spare several pairings. */
  private static final int MIN_TO_MERGE_IN_G2 = 4;

  /** e(p, q)^weight, or its inverse if it comes from an equation's right side. */
  private record Factor(G1 p, G2 q, BigInteger weight, boolean isInverted) {
    <P extends Point<P>> Power<P> signed(Power<P> power) {
      return isInverted ? power.inverse() : power;
    }
  }

  private final PairingEngine engine;
  private final List<Factor> factors = new ArrayList<>();

  private Fold(PairingEngine engine) {
    this.engine = engine;
  }

  static boolean holds(PairingEngine engine, Equation equation) {
    Fold fold = new Fold(engine);
    fold.multiplyBy(equation, BigInteger.ONE);
    return fold.isOne();
  }

  /** The seed must be a hash of everything that the equations are made from. */
  static boolean allHold(PairingEngine engine, List<Equation> equations, byte[] seed) {
    Fold fold = new Fold(engine);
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
    equation.left().forEach(e -> factors.add(new Factor(e.p(), e.q(), weight, false)));
    equation.right().forEach(e -> factors.add(new Factor(e.p(), e.q(), weight, true)));
  }

  private boolean isOne() {
    List<Pairing> merged = new ArrayList<>();
    List<Factor> unmerged = new ArrayList<>();
    for (List<Factor> sameQ : groups(factors, Factor::q)) {
      if (sameQ.size() == 1) {
        unmerged.addAll(sameQ);
      } else {
        merged.add(mergeInG1(sameQ));
      }
    }
    for (List<Factor> sameP : groups(unmerged, Factor::p)) {
      if (sameP.size() >= MIN_TO_MERGE_IN_G2) {
        merged.add(mergeInG2(sameP));
      } else {
        sameP.forEach(factor -> merged.add(mergeInG1(List.of(factor))));
      }
    }
    return engine.isProductOne(merged);
  }

  /** By identity: arguments merge where the scheme uses one object twice. */
  private static List<List<Factor>> groups(List<Factor> factors, Function<Factor, ?> argument) {
    List<List<Factor>> inOrder = new ArrayList<>();
    IdentityHashMap<Object, List<Factor>> byArgument = new IdentityHashMap<>();
    for (Factor factor : factors) {
      List<Factor> group =
          byArgument.computeIfAbsent(argument.apply(factor), unused -> new ArrayList<>());
      if (group.isEmpty()) {
        inOrder.add(group);
      }
      group.add(factor);
    }
    return inOrder;
  }

  private Pairing mergeInG1(List<Factor> sameQ) {
    List<Power<G1>> powers = new ArrayList<>(sameQ.size());
    for (Factor factor : sameQ) {
      powers.add(factor.signed(factor.p.raisedTo(factor.weight)));
    }
    return new Pairing(engine.product(powers), sameQ.get(0).q);
  }

  private Pairing mergeInG2(List<Factor> sameP) {
    List<Power<G2>> powers = sameP.stream().map(f -> f.signed(new Power<>(f.q, f.weight))).toList();
    return new Pairing(sameP.get(0).p, engine.productInG2(powers));
  }
}
