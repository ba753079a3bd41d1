package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.commons.support.AnnotationSupport.isAnnotated;

import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.annotation.Testable;

@Tag("slow")
class KitExplainsFailuresTest {

  /** A property without one would not even be seeded. */
  @Test
  void everyTestHasARule() {
    assertThat(KitRun.testClasses().stream().flatMap(type -> Stream.of(type.getDeclaredMethods())))
        .filteredOn(method -> isAnnotated(method, Testable.class))
        .isNotEmpty()
        .allMatch(method -> method.isAnnotationPresent(Rule.class));
  }

  @Test
  void aPropertyGivesItsRuleItsShrunkCaseAndACommand() {
    var summary =
        KitRun.of(FaultyProvider.AcceptsOneLevelMore.class, CorrectnessTest.class, "hopLimitsHold");
    assertThat(KitRun.failures(summary))
        .singleElement()
        .extracting(Throwable::getMessage)
        .asString()
        .contains(
            "Rule:   A name that ends in -Ln accepts levels up to n",
            "Case:   scheme = BLS, limit = 1, level = 2",
            "Found:  Signature PRS-BLS-L1 accepted a level-2 signature that it must refuse",
            "Repeat: mvn test -Dtest='CorrectnessTest#hopLimitsHold' -Dorg.prsjca.kit.seed="
                + Settings.SEED);
  }

  @Test
  void soDoesAnExample() {
    var summary =
        KitRun.of(
            FaultyProvider.AcceptsOneLevelMore.class,
            NamesTest.class,
            "aBareNameAcceptsLevelOneOnly");
    assertThat(KitRun.failures(summary))
        .hasSize(2)
        .last()
        .extracting(Throwable::getMessage)
        .asString()
        .contains(
            "Rule:   A name without -Ln accepts level 1 only.",
            "Case:   scheme = WATERS",
            "Found:  Signature PRS-Waters accepted a level-2 signature",
            "-Dtest='NamesTest#aBareNameAcceptsLevelOneOnly'");
  }
}
