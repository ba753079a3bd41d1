package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class KitCatchesFaultsTest {

  @ParameterizedTest
  @EnumSource
  void theFaultIsCaught(Fault fault) {
    boolean watersOnly = fault == Fault.OMITS_FRESH_R || fault == Fault.PARTIAL_OMITS_FRESH_R;
    assertCaught(fault, fault.testMethod, watersOnly ? 1 : 2); // BLS has no r'
  }

  @Test
  void aKeptLinkIsAlsoCaughtByLinking() {
    assertCaught(Fault.KEEPS_A_LINK, "noPairingRelationLinksAnOutputToItsInput", 2);
  }

  private static void assertCaught(Fault fault, String method, int schemes) {
    assertThat(KitRun.of(fault.provider, fault.testClass, method).getFailures())
        .hasSize(schemes)
        .allSatisfy(
            failure ->
                assertThat(failure.getException()).isInstanceOf(AssertionError.class).hasNoCause());
  }
}
