package org.prsjca.kit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An observer who pairs every point in sight with every other, and looks for equations e(a, b) =
 * e(c, d). A repeated point gives one too. Valid signatures satisfy many such equations anyway, so
 * an equation is a link only if it fails when a suspect is replaced by an unrelated decoy.
 */
final class Linker {
  private record Seen<P>(String name, P point, P decoy) {}

  private record Pairing(Seen<G1> p, Seen<G2> q) {
    boolean hasSuspect() {
      return !p.point.equals(p.decoy) || !q.point.equals(q.decoy);
    }

    @Override
    public String toString() {
      return "e(" + p.name + ", " + q.name + ")";
    }
  }

  private final List<Seen<G1>> inG1 = new ArrayList<>();
  private final List<Seen<G2>> inG2 = new ArrayList<>();

  /** It always sees the generators, the message and an output with its key. */
  Linker(G1 message, KeyPoints key, Points output) {
    inG1.add(new Seen<>("g1", G1.GENERATOR, G1.GENERATOR));
    inG1.add(new Seen<>("the message's point", message, message));
    inG2.add(new Seen<>("g2", G2.GENERATOR, G2.GENERATOR));
    suspect("the output's key", key, key);
    suspect("the output", output, output);
  }

  void suspect(String name, KeyPoints key, KeyPoints decoy) {
    inG1.add(new Seen<>("X1 of " + name, key.x1(), decoy.x1()));
    inG2.add(new Seen<>("X2 of " + name, key.x2(), decoy.x2()));
  }

  void suspect(String name, Points real, Points decoy) {
    for (int i = 0; i < real.inG1().size(); i++) {
      inG1.add(new Seen<>(real.nameInG1(i) + " of " + name, real.a(i), decoy.a(i)));
    }
    for (int i = 0; i < real.inG2().size(); i++) {
      inG2.add(
          new Seen<>(real.nameInG2(i) + " of " + name, real.inG2().get(i), decoy.inG2().get(i)));
    }
  }

  /** The equations that hold for the suspects, and not for their decoys. */
  List<String> links() {
    Map<Object, List<Pairing>> byValue = new HashMap<>();
    for (Seen<G1> p : inG1) {
      for (Seen<G2> q : inG2) {
        byValue
            .computeIfAbsent(Pairings.of(p.point, q.point), unused -> new ArrayList<>())
            .add(new Pairing(p, q));
      }
    }
    List<String> links = new ArrayList<>();
    byValue.forEach(
        (value, equal) -> {
          if (equal.size() > 1) {
            List<Object> withDecoys =
                equal.stream()
                    .map(e -> e.hasSuspect() ? Pairings.of(e.p.decoy, e.q.decoy) : value)
                    .toList();
            for (int i = 1; i < equal.size(); i++) {
              if (!withDecoys.get(i).equals(withDecoys.get(0))) {
                links.add(equal.get(0) + " = " + equal.get(i));
              }
            }
          }
        });
    return links.stream().sorted().toList();
  }
}
