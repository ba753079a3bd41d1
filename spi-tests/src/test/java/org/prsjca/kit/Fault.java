package org.prsjca.kit;

import java.security.Provider;

/** A mistake that an implementation could make, and the kit's test that must catch it. */
enum Fault {
  KEEPS_A_LINK(
      FaultyProvider.KeepsALink.class,
      UnlinkabilityTest.class,
      "translatedAndDirectSignaturesHaveOneDistribution"),
  KEEPS_THE_RE_KEY(FaultyProvider.KeepsTheReKey.class, PaperPropertiesTest.class, "privateProxy"),
  REUSES_A_SCALAR(
      FaultyProvider.ReusesAScalar.class,
      UnlinkabilityTest.class,
      "noPairingRelationLinksAnOutputToItsInput"),
  OMITS_FRESH_R(
      FaultyProvider.OmitsFreshR.class,
      UnlinkabilityTest.class,
      "noPairingRelationLinksAnOutputToItsInput"),
  SHORT_SCALAR(FaultyProvider.ShortScalar.class, UnlinkabilityTest.class, "noExponentIsShort"),
  KEEPS_A_LINK_AT_LEVEL_FOUR(
      FaultyProvider.KeepsALinkAtLevelFour.class,
      UnlinkabilityTest.class,
      "everyPointOfAnOutputIsNew"),
  KEEPS_A_MUCH_USED_RE_KEY(
      FaultyProvider.KeepsAMuchUsedReKey.class,
      UnlinkabilityTest.class,
      "everyPointOfAnOutputIsNew"),
  REUSES_RANDOMNESS_LATE(
      FaultyProvider.ReusesRandomnessLate.class,
      UnlinkabilityTest.class,
      "randomnessIsNotReusedAfterManyCalls"),
  MARKS_ITS_OUTPUTS(
      FaultyProvider.MarksItsOutputs.class,
      UnlinkabilityTest.class,
      "translatedAndDirectSignaturesHaveOneDistribution"),
  ACCEPTS_ONE_LEVEL_MORE(
      FaultyProvider.AcceptsOneLevelMore.class,
      DelegationGraphTest.class,
      "theKeysAndNamesThatAcceptAreThoseOfTheModel"),
  NEVER_RAISES(
      FaultyProvider.NeverRaises.class,
      DelegationGraphTest.class,
      "theKeysAndNamesThatAcceptAreThoseOfTheModel"),
  RE_SIGNS_UNVERIFIED(
      FaultyProvider.ReSignsUnverified.class, SoundnessTest.class, "reSignVerifiesItsInput"),
  NO_IDENTITY_CHECK(
      FaultyProvider.NoIdentityCheck.class, SoundnessTest.class, "identityPointsAreRefused"),
  NO_SUBGROUP_CHECK(
      FaultyProvider.NoSubgroupCheck.class,
      SoundnessTest.class,
      "pointsOutsideTheSubgroupAreRefused"),
  SKIPS_AN_EQUATION(
      FaultyProvider.SkipsAnEquation.class, SoundnessTest.class, "eachEquationIsChecked"),
  NO_WEIGHTS(
      FaultyProvider.NoWeights.class, SoundnessTest.class, "errorsInTwoEquationsDoNotCancel"),
  WRONG_WEIGHTS(FaultyProvider.WrongWeights.class, ThresholdTest.class, "anyTOfNTranslate"),
  QUORUM_SHOWS_THE_RE_KEY(
      FaultyProvider.QuorumShowsTheReKey.class,
      ThresholdTest.class,
      "fewerThanTProxiesAndAliceCannotSign"),
  REUSES_A_COEFFICIENT(
      FaultyProvider.ReusesACoefficient.class,
      ThresholdTest.class,
      "fewerThanTProxiesAndAliceCannotSign"),
  COMBINES_TOO_FEW(
      FaultyProvider.CombinesTooFew.class,
      ThresholdTest.class,
      "tooFewPartialsSayHowManyAreMissing"),
  PARTIAL_OF_ANYTHING(
      FaultyProvider.PartialOfAnything.class, ThresholdTest.class, "aProxyVerifiesItsInput"),
  PARTIAL_OMITS_FRESH_R(
      FaultyProvider.PartialOmitsFreshR.class,
      ThresholdTest.class,
      "aWatersPartialHasFreshRandomness"),
  COMBINES_UNVERIFIED(
      FaultyProvider.CombinesUnverified.class, ThresholdTest.class, "aForgedPartialDoesNoHarm"),
  STOPS_AT_A_BAD_PARTIAL(
      FaultyProvider.StopsAtABadPartial.class, ThresholdTest.class, "aForeignPartialDoesNoHarm"),
  COUNTS_REPEATS(
      FaultyProvider.CountsRepeats.class, ThresholdTest.class, "aRepeatedPartialCountsOnce"),
  MIXES_INPUTS(
      FaultyProvider.MixesInputs.class, ThresholdTest.class, "aPartialOfAnotherInputDoesNoHarm"),
  COMBINES_WITHOUT_RANDOMNESS(
      FaultyProvider.CombinesWithoutRandomness.class,
      UnlinkabilityTest.class,
      "everyPointOfAnOutputIsNew"),
  BULK_UNVERIFIED(
      FaultyProvider.BulkUnverified.class,
      BulkSoundnessTest.class,
      "anInvalidInputIsNeverTranslated"),
  BULK_WITHOUT_WEIGHTS(
      FaultyProvider.BulkWithoutWeights.class,
      BulkSoundnessTest.class,
      "errorsInTwoInputsDoNotCancel"),
  BULK_WITHOUT_POINT_CHECKS(
      FaultyProvider.BulkWithoutPointChecks.class,
      BulkSoundnessTest.class,
      "eachPointOfEachInputIsChecked"),
  BULK_OMITS_REFUSALS(
      FaultyProvider.BulkOmitsRefusals.class,
      BulkSoundnessTest.class,
      "anInvalidInputIsNeverTranslated"),
  BULK_SHARES_RANDOMNESS(
      FaultyProvider.BulkSharesRandomness.class,
      UnlinkabilityTest.class,
      "noPairingRelationLinksTheOutputsOfOneCall"),
  BULK_SHARES_SOME_RANDOMNESS(
      FaultyProvider.BulkSharesSomeRandomness.class,
      UnlinkabilityTest.class,
      "noPairingRelationLinksTheOutputsOfOneCall"),
  BULK_REMEMBERS_RESULTS(
      FaultyProvider.BulkRemembersResults.class,
      UnlinkabilityTest.class,
      "translatedAndDirectSignaturesHaveOneDistribution");

  final Class<? extends Provider> provider;
  final Class<?> testClass;
  final String testMethod;

  Fault(Class<? extends Provider> provider, Class<?> testClass, String testMethod) {
    this.provider = provider;
    this.testClass = testClass;
    this.testMethod = testMethod;
  }
}
