package org.prsjca.cli.job;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.prsjca.Combination;
import org.prsjca.PrsScheme;
import org.prsjca.Quorum;
import org.prsjca.ReSigner;
import org.prsjca.cli.format.Item;
import org.prsjca.cli.format.Jca;
import org.prsjca.cli.format.Kind;
import org.prsjca.cli.format.RawShapes;
import org.prsjca.cli.input.FileBytes;
import org.prsjca.cli.input.InputFile;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;
import org.prsjca.spec.QuorumParameterSpec;

/** Makes one signature of the proxies' partials, and names each one that it passes over. */
public record Combining(Terminal terminal, Quorum quorum) {
  private record Offered(Path source, Item partial) {}

  public byte[] signature(Path file, List<Path> parts) throws Failure, GeneralSecurityException {
    ReSigner combiner = Jca.reSigner(quorum);
    combiner.init(new QuorumParameterSpec(quorum));
    FileBytes.feed(terminal, file, combiner::update);
    List<Offered> offered = readPartials(parts);
    Combination result =
        combiner.combine(offered.stream().map(one -> one.partial().bytes()).toList());
    for (int i = 0; i < offered.size(); i++) {
      Offered one = offered.get(i);
      complaint(result.verdicts().get(i), RawShapes.shareIndex(one.partial().bytes()))
          .ifPresent(why -> terminal.tell("passing over " + one.source() + ": " + why));
    }
    if (result.missing() > 0) {
      throw Failure.notAccepted(
          "too few good partials: %d of the %d needed; get %d more"
              .formatted(
                  quorum.threshold() - result.missing(), quorum.threshold(), result.missing()));
    }
    return result.signature();
  }

  /** Whatever one proxy has sent, or has not, the others' partials still count. */
  private List<Offered> readPartials(List<Path> parts) {
    List<Offered> offered = new ArrayList<>();
    for (Path part : parts) {
      try {
        InputFile input = InputFile.read(terminal, part);
        List<Item> partials =
            input.readable().stream().filter(item -> item.kind() == Kind.PARTIAL).toList();
        if (partials.isEmpty()) {
          terminal.tell("passing over " + part + ": not a partial; this is " + input.description());
        }
        partials.forEach(partial -> offered.add(new Offered(part, partial)));
      } catch (Failure unreadable) {
        terminal.tell("passing over a partial: " + unreadable.line());
      }
    }
    return offered;
  }

  private static Optional<String> complaint(Combination.Verdict verdict, int index) {
    return switch (verdict) {
      case GOOD -> Optional.empty();
      case REPEATED -> Optional.of("share " + index + " has given one already");
      case OTHER_INPUT -> Optional.of("it was made from another signature than the rest");
      case NO_LEVEL_LEFT -> Optional.of("no level left above " + PrsScheme.MAX_LEVEL);
      case INVALID -> Optional.of("it is damaged or forged, or for another file or quorum");
    };
  }
}
