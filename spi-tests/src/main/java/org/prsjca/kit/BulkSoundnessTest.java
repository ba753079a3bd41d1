package org.prsjca.kit;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.prsjca.kit.Subject.MESSAGE;
import static org.prsjca.kit.Subject.NEW_MESSAGE;

import java.security.GeneralSecurityException;
import java.security.spec.AlgorithmParameterSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.ReSigner;
import org.prsjca.spec.ReKeyParameterSpec;
import org.prsjca.spec.RefreshParameterSpec;
import org.prsjca.spec.ShareParameterSpec;

/** Among many inputs, an invalid one is never translated, and does the others no harm. */
class BulkSoundnessTest {

  @Rule("In bulk, an invalid input gets an empty result, and a valid one is translated.")
  @ParameterizedTest
  @EnumSource
  void anInvalidInputIsNeverTranslated(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    Points valid = cast.signed(cast.alice, MESSAGE, 1);
    List<Points> invalid =
        List.of(
            cast.signed(cast.carol, MESSAGE, 1),
            cast.signed(cast.alice, NEW_MESSAGE, 1),
            cast.signed(cast.carol, MESSAGE, 2));
    assertOnlyTheLastPasses(cast, nCopies(4, MESSAGE), invalid, valid);
  }

  /** These pass every equation, so nothing else in the list may make the check fail. */
  @Rule("In bulk, an input is refused if a point is the identity or outside the subgroup.")
  @ParameterizedTest
  @EnumSource
  void eachPointOfEachInputIsChecked(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    Points valid = cast.signed(cast.alice, MESSAGE, 1);
    Points higher = cast.signed(cast.alice, MESSAGE, 2);
    List<Points> invalid =
        List.of(
            valid.withG1(0, valid.s0().times(G1.TORSION)),
            new Points(scheme, List.of(G1.IDENTITY), nCopies(higher.inG2().size(), G2.IDENTITY)));
    assertOnlyTheLastPasses(cast, nCopies(3, MESSAGE), invalid, valid);
  }

  @Rule("In bulk, two invalid inputs are refused, even if their errors cancel.")
  @ParameterizedTest
  @EnumSource
  void errorsInTwoInputsDoNotCancel(Scheme scheme) throws Exception {
    Cast cast = new Cast(scheme);
    List<byte[]> messages = List.of(MESSAGE, NEW_MESSAGE, MESSAGE);
    G1 error = G1.GENERATOR.pow(cast.subject.scalar());
    G2 errorInG2 = G2.GENERATOR.pow(cast.subject.scalar());
    Points first = cast.signed(cast.alice, MESSAGE, 1);
    Points second = cast.signed(cast.alice, NEW_MESSAGE, 1);
    Points firstHigher = cast.signed(cast.alice, MESSAGE, 2);
    Points secondHigher = cast.signed(cast.alice, NEW_MESSAGE, 2);
    for (List<Points> pair :
        List.of(
            List.of(second, first),
            List.of(
                first.withG1(0, first.s0().times(error)),
                second.withG1(0, second.s0().times(error.inverse()))),
            List.of(
                firstHigher.withT(1, firstHigher.t(1).times(errorInG2)),
                secondHigher.withT(1, secondHigher.t(1).times(errorInG2.inverse()))))) {
      assertOnlyTheLastPasses(cast, messages, pair, first);
    }
  }

  /** For each spec, and both ways. */
  private static void assertOnlyTheLastPasses(
      Cast cast, List<byte[]> messages, List<Points> invalid, Points valid)
      throws GeneralSecurityException {
    List<byte[]> signatures =
        Stream.concat(invalid.stream(), Stream.of(valid)).map(Points::encode).toList();
    for (AlgorithmParameterSpec spec : specs(cast)) {
      ReSigner proxy = cast.subject.ready(cast.subject.scheme.algorithm, spec);
      for (Bulk way : Bulk.values()) {
        assertThat(way.run(proxy, messages, signatures))
            .map(Optional::isPresent)
            .as("which inputs pass, with %s and a %s", way, spec.getClass().getSimpleName())
            .hasSameSizeAs(signatures)
            .containsOnlyOnce(true)
            .endsWith(true);
      }
    }
  }

  private static List<AlgorithmParameterSpec> specs(Cast cast) throws GeneralSecurityException {
    List<AlgorithmParameterSpec> specs = new ArrayList<>();
    specs.add(new ReKeyParameterSpec(cast.aliceToBob));
    specs.add(new RefreshParameterSpec(cast.alice.getPublic(), 2));
    if (Settings.offersThreshold()) {
      specs.add(new ShareParameterSpec(cast.subject.split(cast.aliceToBob, 2, 2).get(0)));
    }
    return specs;
  }
}
