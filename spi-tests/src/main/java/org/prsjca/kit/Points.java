package org.prsjca.kit;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A signature taken apart. At level n + 1, {@code inG1} is s0, A_1 … A_(n-1), and {@code inG2} is
 * [s1], then A_n, T_1 … T_n if n is above 0.
 */
record Points(Scheme scheme, List<G1> inG1, List<G2> inG2) {

  static Points of(Scheme scheme, byte[] signature) {
    int n = scheme.levelOf(signature) - 1;
    ByteBuffer in = ByteBuffer.wrap(signature);
    List<G1> inG1 = new ArrayList<>(List.of(G1.read(in)));
    List<G2> inG2 = new ArrayList<>();
    for (int i = 0; i < topIndex(scheme) + Math.min(n, 1); i++) {
      inG2.add(G2.read(in));
    }
    for (int k = n - 1; k >= 1; k--) {
      inG1.add(1, G1.read(in));
    }
    while (in.hasRemaining()) {
      inG2.add(G2.read(in));
    }
    return new Points(scheme, inG1, inG2);
  }

  /** The number of links. */
  int n() {
    return Math.max(0, inG2.size() - topIndex(scheme) - 1);
  }

  G1 s0() {
    return inG1.get(0);
  }

  G2 s1() {
    return inG2.get(0);
  }

  G1 a(int k) {
    return inG1.get(k);
  }

  G2 top() {
    return inG2.get(topIndex(scheme));
  }

  G2 t(int k) {
    return inG2.get(topIndex(scheme) + k);
  }

  /** T_1 … T_n. */
  List<G2> links() {
    return inG2.subList(inG2.size() - n(), inG2.size());
  }

  String nameInG1(int index) {
    return index == 0 ? "s0" : "A_" + index;
  }

  String nameInG2(int index) {
    int k = index - topIndex(scheme);
    return k < 0 ? "s1" : k == 0 ? "A_" + n() : "T_" + k;
  }

  Points withG1(int index, G1 point) {
    List<G1> changed = new ArrayList<>(inG1);
    changed.set(index, point);
    return new Points(scheme, changed, inG2);
  }

  Points withG2(int index, G2 point) {
    List<G2> changed = new ArrayList<>(inG2);
    changed.set(index, point);
    return new Points(scheme, inG1, changed);
  }

  Points withT(int k, G2 point) {
    return withG2(topIndex(scheme) + k, point);
  }

  /** The base alone, passed off as a level-1 signature. */
  Points base() {
    return new Points(scheme, inG1.subList(0, 1), inG2.subList(0, topIndex(scheme)));
  }

  /** This chain with another signature's base. */
  Points withBaseOf(Points other) {
    Points changed = withG1(0, other.s0());
    return scheme == Scheme.WATERS ? changed.withG2(0, other.s1()) : changed;
  }

  /** Each point's encoding, in the order of the format. */
  List<byte[]> encodings() {
    List<byte[]> all = new ArrayList<>(List.of(s0().encode()));
    int beforeChain = Math.min(inG2.size(), topIndex(scheme) + 1);
    inG2.subList(0, beforeChain).forEach(point -> all.add(point.encode()));
    for (int k = inG1.size() - 1; k >= 1; k--) {
      all.add(a(k).encode());
    }
    inG2.subList(beforeChain, inG2.size()).forEach(point -> all.add(point.encode()));
    return all;
  }

  byte[] encode() {
    var out = new ByteArrayOutputStream();
    encodings().forEach(out::writeBytes);
    return out.toByteArray();
  }

  private static int topIndex(Scheme scheme) {
    return scheme == Scheme.WATERS ? 1 : 0;
  }
}
