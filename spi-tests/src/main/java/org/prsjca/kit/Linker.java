package org.prsjca.kit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bouncycastle.crypto.bls.Fp12Element;

/** Pairs every point in sight with every other, and looks for values that occur twice. */
final class Linker {
  private record Arguments(G1 p, G2 q) {}

  private final List<G1> publicG1;
  private final List<G2> publicG2;
  private final Points output;
  private final Map<Arguments, Fp12Element> computed = new HashMap<>();

  Linker(List<G1> publicG1, List<G2> publicG2, Points output) {
    this.publicG1 = publicG1;
    this.publicG2 = publicG2;
    this.output = output;
  }

  /** Counts equal pairs of pairings. Those that do not involve the input count alike for any. */
  int relationsWith(Points input, KeyPoints signer) {
    List<G1> inG1 = join(publicG1, output.inG1(), input.inG1(), signer.x1());
    List<G2> inG2 = join(publicG2, output.inG2(), input.inG2(), signer.x2());
    List<Fp12Element> values = new ArrayList<>();
    int relations = 0;
    for (G1 p : inG1) {
      for (G2 q : inG2) {
        Fp12Element value = computed.computeIfAbsent(new Arguments(p, q), unused -> p.pair(q));
        relations += Collections.frequency(values, value);
        values.add(value);
      }
    }
    return relations;
  }

  private static <T> List<T> join(List<T> first, List<T> second, List<T> third, T last) {
    return Stream.of(first, second, third, List.of(last)).flatMap(List::stream).toList();
  }
}
