package org.prsjca.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.prsjca.curve.G1;
import org.prsjca.curve.MalformedException;
import org.prsjca.curve.java.JavaEngine;
import org.prsjca.curve.table.TableBudget;
import org.prsjca.testing.MuchUsed;
import org.prsjca.testing.Tracer;

/** Whole operations, traced through this package and the Java engine together. */
@Tag("slow")
class ConstantTimeSchemeTest {

  /**
   * Everything that handles Bob's secrets, which all follow from the seed. Alice's side is fixed.
   */
  public static final class Bob implements IntConsumer {
    private final Scheme scheme;
    private final G1 message;
    private final VerifyingKey alice;
    private final byte[] alices;

    public Bob(String kind) throws MalformedException {
      scheme = BaseKind.valueOf(kind).on(new JavaEngine());
      message = scheme.newMessageHash().hash(new byte[] {1});
      SigningKey key = scheme.keys().generate(new StuckRandom(99));
      alice = scheme.keys().readVerifyingKey(key.publicKey().encode());
      alices = scheme.sign(key, message, 2, new StuckRandom(99));
      // What all seeds share gets its tables now, and not in the middle of a trace.
      for (int use = 0; use < TableBudget.USES_BEFORE_TABLE; use++) {
        scheme.sign(key, message, 1, new StuckRandom(99));
      }
      List.of(scheme.engine().g1(), alice.x1()).forEach(MuchUsed::point);
      List.of(scheme.engine().g2(), alice.x2()).forEach(MuchUsed::point);
    }

    @Override
    public void accept(int seed) {
      StuckRandom random = new StuckRandom(seed);
      Keys keys = scheme.keys();
      try {
        SigningKey bob = keys.readSigningKey(keys.generate(random).secret().copy());
        scheme.sign(bob, message, 1, random);
        scheme.sign(bob, message, 3, random);
        TranslationKey reKey = keys.readTranslationKey(keys.reKey(alice, bob).secret().copy());
        scheme.reSign(reKey, message, alices, 4, random);
        ShareKey share = scheme.thresholdKeys().split(reKey, 3, 9, random).get(8);
        byte[] rawQuorum = share.quorum().encode(); // public, and checked with public weights
        QuorumKey quorum = Tracer.untraced(() -> scheme.thresholdKeys().readQuorum(rawQuorum));
        share = scheme.thresholdKeys().readSecretPart(share.secret().copy(), quorum, alice);
        new Threshold(scheme).partial(share, message, alices, random);

        Tracer.untraced(() -> MuchUsed.point(bob.publicKey().x1()));
        Tracer.untraced(() -> MuchUsed.point(bob.publicKey().x2()));
        Tracer.untraced(() -> MuchUsed.point(reKey.r()));
        scheme.sign(bob, message, 3, random);
        scheme.reSign(reKey, message, alices, 4, random);
        reKey.destroy();
      } catch (MalformedException | InvalidSignatureException e) {
        throw new AssertionError(e);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"BLS", "WATERS"})
  void noSecretSteersABranchOrAnIndex(String kind) throws ReflectiveOperationException {
    Class<?> traced =
        new Tracer("org.prsjca.scheme", "org.prsjca.curve", MuchUsed.class.getName())
            .loadClass(Bob.class.getName());
    var bob = (IntConsumer) traced.getConstructor(String.class).newInstance(kind);
    bob.accept(1); // this initializes the engine's classes
    assertThat(
            IntStream.range(2, 6)
                .mapToObj(seed -> Tracer.traceOf(() -> bob.accept(seed)))
                .distinct())
        .hasSize(1)
        .doesNotContain(0L);
  }
}
