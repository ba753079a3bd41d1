package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.prsjca.kit.Subject.MESSAGE;
import static org.prsjca.kit.Subject.NEW_MESSAGE;

import java.security.InvalidKeyException;
import java.security.KeyPair;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.prsjca.BatchVerifier;

class BatchTest {
  enum Flaw {
    NONE,
    OTHER_KEY,
    OTHER_MESSAGE,
    TRUNCATED,
    LEVEL_TOO_HIGH
  }

  @Provide
  Arbitrary<List<Flaw>> flaws() {
    List<Predicate<List<Flaw>>> kinds = new ArrayList<>(List.of(List::isEmpty));
    for (Flaw flaw : Flaw.values()) {
      kinds.add(flaws -> flaws.contains(flaw));
    }
    return Cases.inTurn(Arbitraries.of(Flaw.class).list().ofMaxSize(12), kinds);
  }

  @Rule("A BatchVerifier gives each entry the answer that Signature gives it.")
  @Property(tries = 8)
  void answersEqualThoseOfSignature(
      @ForAll(supplier = Cases.Schemes.class) Scheme scheme,
      @ForAll("flaws") List<Flaw> flaws,
      @ForAll long variant)
      throws Exception {
    Subject subject = new Subject(scheme, variant);
    List<KeyPair> pairs = List.of(subject.keyPair(), subject.keyPair());
    BatchVerifier batch = subject.batch(scheme.upTo(3));
    boolean[] single = new boolean[flaws.size()];
    for (int i = 0; i < flaws.size(); i++) {
      Flaw flaw = flaws.get(i);
      Cases.cover("flaw", flaw, List.of(Flaw.values()));
      int signer = subject.random.nextInt(2);
      byte[] message = new byte[i * 200];
      int level = flaw == Flaw.LEVEL_TOO_HIGH ? 4 : 1 + subject.random.nextInt(3);
      byte[] whole =
          subject.sign(pairs.get(signer), flaw == Flaw.OTHER_MESSAGE ? MESSAGE : message, level);
      byte[] signature = Arrays.copyOf(whole, whole.length - (flaw == Flaw.TRUNCATED ? 1 : 0));
      PublicKey key = pairs.get(flaw == Flaw.OTHER_KEY ? 1 - signer : signer).getPublic();

      single[i] = subject.verifies(scheme.upTo(3), key, message, signature);
      assertThat(single[i])
          .as("Signature's answer for entry %d, with the flaw %s", i, flaw)
          .isEqualTo(flaw == Flaw.NONE);
      batch.add(key, message, signature);
      Arrays.fill(message, (byte) 1); // the batch must not depend on the caller's arrays
      Arrays.fill(signature, (byte) 1);
    }
    assertThat(batch.verify()).as("the batch's answers").isEqualTo(single);
    assertThat(batch.verify()).isEmpty();
  }

  @Rule("A batch refuses two invalid signatures, even if their errors cancel.")
  @Property(tries = 6)
  void errorsInTwoSignaturesDoNotCancel(
      @ForAll(supplier = Cases.Schemes.class) Scheme scheme,
      @ForAll @IntRange(min = 1, max = 3) int level)
      throws Exception {
    Cast cast = new Cast(scheme);
    PublicKey key = cast.alice.getPublic();
    Points first = cast.signed(cast.alice, MESSAGE, level);
    Points second = cast.signed(cast.alice, NEW_MESSAGE, level);
    G1 error = G1.GENERATOR.pow(cast.subject.scalar());
    BatchVerifier batch = cast.subject.batch(scheme.upTo(3));

    batch.add(key, MESSAGE, first.withG1(0, first.s0().times(error)).encode());
    batch.add(key, NEW_MESSAGE, second.withG1(0, second.s0().times(error.inverse())).encode());
    batch.add(key, MESSAGE, first.encode());
    assertThat(batch.verify()).containsExactly(false, false, true);

    batch.add(key, MESSAGE, second.encode());
    batch.add(key, NEW_MESSAGE, first.encode());
    assertThat(batch.verify()).containsExactly(false, false);
  }

  @Rule("A batch answers in the order of its entries, whatever its executor does.")
  @Property(tries = 6)
  void aLargeBatchKeepsItsOrder(@ForAll Threads threads) throws Exception {
    Subject subject = new Subject(Settings.anyScheme());
    KeyPair pair = subject.keyPair();
    byte[] signature = subject.sign(pair, MESSAGE, 1);
    BatchVerifier batch = subject.batch(subject.scheme.algorithm);
    threads.executor().ifPresent(batch::setExecutor);
    boolean[] expected = new boolean[600];
    for (int i = 0; i < expected.length; i++) {
      expected[i] = i != 255 && i % 101 != 0;
      batch.add(
          pair.getPublic(),
          i == 255 ? NEW_MESSAGE : MESSAGE,
          i % 101 == 0 ? new byte[signature.length] : signature);
    }
    assertThat(batch.verify()).as("the batch's answers").isEqualTo(expected);
  }

  @Rule("A batch refuses a key of the other scheme, and then stays as it was.")
  @Property(tries = 2)
  void aRefusedKeyAddsNothing(@ForAll(supplier = Cases.Schemes.class) Scheme scheme)
      throws Exception {
    Subject subject = new Subject(scheme);
    KeyPair pair = subject.keyPair();
    byte[] signature = subject.sign(pair, MESSAGE, 1);
    PublicKey foreign = subject.otherScheme().keyPair().getPublic();
    BatchVerifier batch = subject.batch(scheme.algorithm);
    batch.add(pair.getPublic(), MESSAGE, signature);
    assertThatThrownBy(() -> batch.add(foreign, MESSAGE, signature))
        .isInstanceOf(InvalidKeyException.class);
    assertThat(batch.verify()).containsExactly(true);
  }
}
