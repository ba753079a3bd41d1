package org.prsjca.kit;

import java.security.GeneralSecurityException;
import java.security.Provider;
import java.security.Signature;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.prsjca.ReSigner;
import org.prsjca.provider.PrsProvider;

/**
 * Another provider, as the kit would meet it: named by its class. It verifies and translates with
 * code of its own, which each subclass breaks in one place, and borrows the rest. This class itself
 * has no fault.
 */
@SuppressWarnings({"serial", "this-escape"}) // never serialized; its subclasses have no state
public class FaultyProvider extends Provider {
  private interface Constructor {
    Object create() throws GeneralSecurityException;
  }

  public FaultyProvider() {
    this(Set.of());
  }

  private FaultyProvider(Set<Fault> faults) {
    super("Faulty", "1", "a provider with the faults " + faults);
    aliasesIn(new PrsProvider())
        .forEach((service, names) -> add(service, names, constructor(service, faults)));
  }

  /** The services that have other names too, which are those of the two schemes. */
  static Map<Service, List<String>> aliasesIn(Provider real) {
    Map<Service, List<String>> aliases = new HashMap<>();
    for (String key : real.stringPropertyNames()) {
      if (key.startsWith("Alg.Alias.")) {
        String[] typeAndAlias = key.substring("Alg.Alias.".length()).split("\\.", 2);
        aliases
            .computeIfAbsent(
                real.getService(typeAndAlias[0], typeAndAlias[1]), s -> new ArrayList<>())
            .add(typeAndAlias[1]);
      }
    }
    return aliases;
  }

  private static Constructor constructor(Service real, Set<Fault> faults) {
    String name = real.getAlgorithm();
    return switch (real.getType()) {
      case "Signature" ->
          () -> new FaultySignature(Signature.getInstance(name, real.getProvider()), faults);
      case "ReSigner" ->
          () -> {
            ReSigner judge = ReSigner.getInstance(name, real.getProvider());
            return Collections.disjoint(faults, FaultyBulk.FAULTS)
                ? new FaultyReSigner(judge, faults)
                : new FaultyBulk(judge, faults);
          };
      default -> () -> real.newInstance(null);
    };
  }

  private void add(Service real, List<String> aliases, Constructor constructor) {
    putService(
        new Service(this, real.getType(), real.getAlgorithm(), real.getClassName(), aliases, null) {
          @Override
          public Object newInstance(Object parameter) {
            return Model.create(constructor::create);
          }
        });
  }

  public static final class KeepsALink extends FaultyProvider {
    public KeepsALink() {
      super(Set.of(Fault.KEEPS_A_LINK));
    }
  }

  public static final class KeepsTheReKey extends FaultyProvider {
    public KeepsTheReKey() {
      super(Set.of(Fault.KEEPS_THE_RE_KEY));
    }
  }

  public static final class ReusesAScalar extends FaultyProvider {
    public ReusesAScalar() {
      super(Set.of(Fault.REUSES_A_SCALAR));
    }
  }

  public static final class OmitsFreshR extends FaultyProvider {
    public OmitsFreshR() {
      super(Set.of(Fault.OMITS_FRESH_R));
    }
  }

  public static final class ShortScalar extends FaultyProvider {
    public ShortScalar() {
      super(Set.of(Fault.SHORT_SCALAR));
    }
  }

  public static final class KeepsALinkAtLevelFour extends FaultyProvider {
    public KeepsALinkAtLevelFour() {
      super(Set.of(Fault.KEEPS_A_LINK_AT_LEVEL_FOUR));
    }
  }

  public static final class KeepsAMuchUsedReKey extends FaultyProvider {
    public KeepsAMuchUsedReKey() {
      super(Set.of(Fault.KEEPS_A_MUCH_USED_RE_KEY));
    }
  }

  public static final class ReusesRandomnessLate extends FaultyProvider {
    public ReusesRandomnessLate() {
      super(Set.of(Fault.REUSES_RANDOMNESS_LATE));
    }
  }

  public static final class MarksItsOutputs extends FaultyProvider {
    public MarksItsOutputs() {
      super(Set.of(Fault.MARKS_ITS_OUTPUTS));
    }
  }

  public static final class AcceptsOneLevelMore extends FaultyProvider {
    public AcceptsOneLevelMore() {
      super(Set.of(Fault.ACCEPTS_ONE_LEVEL_MORE));
    }
  }

  public static final class NeverRaises extends FaultyProvider {
    public NeverRaises() {
      super(Set.of(Fault.NEVER_RAISES));
    }
  }

  public static final class ReSignsUnverified extends FaultyProvider {
    public ReSignsUnverified() {
      super(Set.of(Fault.RE_SIGNS_UNVERIFIED));
    }
  }

  public static final class NoIdentityCheck extends FaultyProvider {
    public NoIdentityCheck() {
      super(Set.of(Fault.NO_IDENTITY_CHECK));
    }
  }

  public static final class NoSubgroupCheck extends FaultyProvider {
    public NoSubgroupCheck() {
      super(Set.of(Fault.NO_SUBGROUP_CHECK));
    }
  }

  public static final class SkipsAnEquation extends FaultyProvider {
    public SkipsAnEquation() {
      super(Set.of(Fault.SKIPS_AN_EQUATION));
    }
  }

  public static final class NoWeights extends FaultyProvider {
    public NoWeights() {
      super(Set.of(Fault.NO_WEIGHTS));
    }
  }

  public static final class WrongWeights extends FaultyProvider {
    public WrongWeights() {
      super(Set.of(Fault.WRONG_WEIGHTS));
    }
  }

  public static final class QuorumShowsTheReKey extends FaultyProvider {
    public QuorumShowsTheReKey() {
      super(Set.of(Fault.QUORUM_SHOWS_THE_RE_KEY));
    }
  }

  public static final class ReusesACoefficient extends FaultyProvider {
    public ReusesACoefficient() {
      super(Set.of(Fault.REUSES_A_COEFFICIENT));
    }
  }

  public static final class CombinesTooFew extends FaultyProvider {
    public CombinesTooFew() {
      super(Set.of(Fault.COMBINES_TOO_FEW));
    }
  }

  public static final class PartialOfAnything extends FaultyProvider {
    public PartialOfAnything() {
      super(Set.of(Fault.PARTIAL_OF_ANYTHING));
    }
  }

  public static final class PartialOmitsFreshR extends FaultyProvider {
    public PartialOmitsFreshR() {
      super(Set.of(Fault.PARTIAL_OMITS_FRESH_R));
    }
  }

  public static final class CombinesUnverified extends FaultyProvider {
    public CombinesUnverified() {
      super(Set.of(Fault.COMBINES_UNVERIFIED));
    }
  }

  public static final class StopsAtABadPartial extends FaultyProvider {
    public StopsAtABadPartial() {
      super(Set.of(Fault.STOPS_AT_A_BAD_PARTIAL));
    }
  }

  public static final class CountsRepeats extends FaultyProvider {
    public CountsRepeats() {
      super(Set.of(Fault.COUNTS_REPEATS));
    }
  }

  public static final class MixesInputs extends FaultyProvider {
    public MixesInputs() {
      super(Set.of(Fault.MIXES_INPUTS));
    }
  }

  public static final class CombinesWithoutRandomness extends FaultyProvider {
    public CombinesWithoutRandomness() {
      super(Set.of(Fault.COMBINES_WITHOUT_RANDOMNESS));
    }
  }

  public static final class BulkUnverified extends FaultyProvider {
    public BulkUnverified() {
      super(Set.of(Fault.BULK_UNVERIFIED));
    }
  }

  public static final class BulkWithoutWeights extends FaultyProvider {
    public BulkWithoutWeights() {
      super(Set.of(Fault.BULK_WITHOUT_WEIGHTS));
    }
  }

  public static final class BulkWithoutPointChecks extends FaultyProvider {
    public BulkWithoutPointChecks() {
      super(Set.of(Fault.BULK_WITHOUT_POINT_CHECKS));
    }
  }

  public static final class BulkOmitsRefusals extends FaultyProvider {
    public BulkOmitsRefusals() {
      super(Set.of(Fault.BULK_OMITS_REFUSALS));
    }
  }

  public static final class BulkSharesRandomness extends FaultyProvider {
    public BulkSharesRandomness() {
      super(Set.of(Fault.BULK_SHARES_RANDOMNESS));
    }
  }

  public static final class BulkSharesSomeRandomness extends FaultyProvider {
    public BulkSharesSomeRandomness() {
      super(Set.of(Fault.BULK_SHARES_SOME_RANDOMNESS));
    }
  }

  public static final class BulkRemembersResults extends FaultyProvider {
    public BulkRemembersResults() {
      super(Set.of(Fault.BULK_REMEMBERS_RESULTS));
    }
  }
}
