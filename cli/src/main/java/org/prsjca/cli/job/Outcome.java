package org.prsjca.cli.job;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.prsjca.cli.terminal.Failure;

/**
 * What a job reports of a file.
 *
 * @param item the certificate or CRL that this is about, or null for the file as a whole
 * @param level the signature's, where it is known
 */
public record Outcome(
    Path file,
    @Nullable String item,
    @Nullable Integer level,
    List<String> remarks,
    @Nullable Failure failure) {
  static Outcome failed(Path file, Failure failure) {
    return new Outcome(file, null, null, List.of(), failure);
  }

  /** The verdict on a signature, which is accepted unless there is a problem. */
  static Outcome verdict(
      Path file, @Nullable String item, @Nullable Integer level, @Nullable String problem) {
    String place = file + ": " + (item == null ? "" : item + ": ");
    Failure failure = problem == null ? null : Failure.notAccepted(place + problem);
    return new Outcome(file, item, level, List.of(), failure);
  }
}
