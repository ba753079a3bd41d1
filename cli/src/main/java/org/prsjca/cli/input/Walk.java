package org.prsjca.cli.input;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Printable;
import org.prsjca.cli.terminal.Terminal;

/** Finds the regular files in folders. It passes over signatures, and follows no link. */
public final class Walk {
  /** A larger folder comes in several sorted runs, so that memory stays flat. */
  private static final int MAX_SORTED = 4096;

  /** Each level takes stack, and keeps a folder open. */
  private static final int MAX_DEPTH = 200;

  private final Predicate<Path> isOutput;
  private final boolean expectsSignatures;
  private final Tally drafts = new Tally("drafts that prs is writing, or left when it was killed");
  private final Tally links = new Tally("links or special files");
  private final Tally strays = new Tally("signature files without their files");

  /**
   * @param isOutput knows what the command writes while the walk is under way
   * @param expectsSignatures whether a signature without its file is a failure
   */
  Walk(Predicate<Path> isOutput, boolean expectsSignatures) {
    this.isOutput = isOutput;
    this.expectsSignatures = expectsSignatures;
  }

  void through(Path folder, Path place, Selection.Visitor visitor)
      throws Failure, InterruptedException {
    if (place.getNameCount() > MAX_DEPTH) {
      visitor.visit(
          unusable(folder, " is over " + MAX_DEPTH + " folders deep; start nearer to it"));
      return;
    }
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      Iterator<Path> entries = stream.iterator();
      while (entries.hasNext()) {
        for (Path entry : sortedRun(entries)) {
          if (!isOutput.test(entry) && !passesOverDraft(entry)) {
            visit(entry, place.resolve(entry.getFileName()), visitor);
          }
        }
      }
    } catch (IOException e) {
      visitor.visit(unreadable(folder, e));
    } catch (DirectoryIteratorException e) {
      visitor.visit(unreadable(folder, requireNonNull(e.getCause())));
    }
  }

  /** It goes by the name alone, since another run's draft may be gone in a moment. */
  boolean passesOverDraft(Path file) {
    boolean isDraft = DraftNames.matches(file);
    if (isDraft && !DraftNames.isOfThisRun(file)) {
      drafts.add(file);
    }
    return isDraft;
  }

  /** Nobody should take what was passed over for signed or verified. */
  public void tellWhatWasPassedOver(Terminal terminal) {
    drafts.tell(terminal);
    links.tell(terminal);
    strays.tell(terminal);
  }

  private static List<Path> sortedRun(Iterator<Path> entries) {
    List<Path> run = new ArrayList<>();
    while (run.size() < MAX_SORTED && entries.hasNext()) {
      run.add(entries.next());
    }
    Collections.sort(run);
    return run;
  }

  private void visit(Path entry, Path place, Selection.Visitor visitor)
      throws Failure, InterruptedException {
    BasicFileAttributes attributes;
    try {
      attributes = Files.readAttributes(entry, BasicFileAttributes.class, NOFOLLOW_LINKS);
    } catch (IOException e) {
      visitor.visit(unreadable(entry, e));
      return;
    }
    if (!attributes.isDirectory() && !attributes.isRegularFile()) {
      links.add(entry);
    } else if (!isDecodable(entry)) { // its signature's name could not be formed
      visitor.visit(unusable(entry, ": its name is not in this locale's encoding; rename it"));
    } else if (attributes.isDirectory()) {
      through(entry, place, visitor);
    } else if (!SignatureFiles.isSignatureName(entry)) {
      visitor.visit(
          hasIrregularSignature(entry)
              ? unusable(entry, ".sig is no regular file, and a walk follows no link; replace it")
              : SelectedFile.of(entry, place));
    } else if (!Files.isRegularFile(SignatureFiles.fileOf(entry), NOFOLLOW_LINKS)) {
      if (expectsSignatures) {
        visitor.visit(withoutItsFile(entry));
      } else {
        strays.add(entry);
      }
    }
  }

  private static SelectedFile withoutItsFile(Path signature) {
    Path file = SignatureFiles.fileOf(signature);
    String state = Files.exists(file, NOFOLLOW_LINKS) ? "is no regular file" : "is gone";
    return SelectedFile.unusable(
        file,
        Failure.notAccepted(
            "%s: the signed file %s; restore it, or remove %s".formatted(file, state, signature)));
  }

  private static boolean isDecodable(Path entry) {
    String name = entry.toString();
    return name.indexOf(Printable.UNDECODABLE) < 0 || entry.toFile().exists();
  }

  private static boolean hasIrregularSignature(Path file) {
    Path signature = SignatureFiles.besides(file);
    return Files.exists(signature, NOFOLLOW_LINKS)
        && !Files.isRegularFile(signature, NOFOLLOW_LINKS);
  }

  private static SelectedFile unusable(Path entry, String problem) {
    return SelectedFile.unusable(entry, Failure.error(entry + problem));
  }

  private static SelectedFile unreadable(Path entry, IOException cause) {
    return SelectedFile.unusable(entry, Failure.cannot("read", entry, cause));
  }

  private static final class Tally {
    private final String what;
    private long count;
    private @Nullable Path first;

    Tally(String what) {
      this.what = what;
    }

    void add(Path entry) {
      if (count++ == 0) {
        first = entry;
      }
    }

    void tell(Terminal terminal) {
      if (count > 0) {
        terminal.tell(
            "passed over "
                + what
                + ": "
                + first
                + (count > 1 ? " and " + (count - 1) + " more" : ""));
      }
    }
  }
}
