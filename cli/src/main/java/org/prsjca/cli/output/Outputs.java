package org.prsjca.cli.output;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.prsjca.cli.format.RawShapes;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;
import org.prsjca.cli.text.PemText;

/** Writes a command's files whole or not at all, and replaces none unless told to. */
public final class Outputs {
  private final Terminal terminal;
  private final Set<Path> inputs = new HashSet<>();
  private final Set<Path> originals = new HashSet<>();
  private final String draftPrefix = ".prs-" + UUID.randomUUID() + "-";
  private final AtomicLong drafts = new AtomicLong();
  private final boolean force;
  private boolean keepsOwner;

  public Outputs(Terminal terminal, boolean force) {
    this.terminal = terminal;
    this.force = force;
  }

  /** Not even --force replaces this file. */
  public void protect(Path input) {
    inputs.add(identity(Terminal.isStandardStream(input) ? Path.of("/dev/stdin") : input));
  }

  /** --force may replace this input with its translation, but the user is told what that costs. */
  public void markOriginal(Path input) {
    originals.add(identity(input));
  }

  /** Whether this is one of these outputs, not yet under its name. */
  public boolean isDraft(Path file) {
    return String.valueOf(file.getFileName()).startsWith(draftPrefix);
  }

  /** Refuses a target before the work for it is done. */
  public void check(Path target) throws Failure {
    check(target, null);
  }

  /** The same for the translation of an original, without keeping that in memory. */
  public void check(Path target, @Nullable Path original) throws Failure {
    if (Terminal.isStandardStream(target)) {
      return;
    }
    Path identity = identity(target);
    if (inputs.contains(identity)) {
      throw Failure.error(target + " is an input of this command; choose another output");
    }
    if (Files.isSymbolicLink(target)) { // the link would be replaced, not what it leads to
      throw Failure.error(target + " is a link; name the file itself, or - for standard output");
    }
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw Failure.error(
          "'" + target + "' is a folder or device; name a file, or - for standard output");
    }
    if (!force && Files.exists(target)) {
      throw originals.contains(identity)
              || (original != null && identity.equals(identity(original)))
          ? Failure.error(
              target
                  + " is the original, which cannot be made again; choose another output, or give it up with --force")
          : exists(target);
    }
  }

  /**
   * A signature or partial in raw bytes, as the library takes them, unless they would land on a
   * terminal.
   */
  public void writeSignature(Path target, byte[] signature, boolean armor) throws Failure {
    String label = RawShapes.schemeOf(signature).isPresent() ? "PRS SIGNATURE" : "PRS PARTIAL";
    write(
        target, armor || isTerminal(target) ? PemText.encode(label, signature) : signature, false);
  }

  public boolean isTerminal(Path target) {
    return Terminal.isStandardStream(target) && terminal.outIsTerminal();
  }

  public void write(Path target, byte[] content) throws Failure {
    write(target, content, false);
  }

  /** For the owner's eyes only. Wipes the content. */
  public void writeSecret(Path target, byte[] content) throws Failure {
    try {
      write(target, content, true);
    } finally {
      Arrays.fill(content, (byte) 0);
    }
  }

  /** Replaces a secret file, or the one that a link leads to, and keeps its owner. */
  public static void replaceSecret(Terminal terminal, Path file, byte[] content) throws Failure {
    Outputs outputs = new Outputs(terminal, true);
    outputs.keepsOwner = true;
    Path target = Terminal.isStandardStream(file) ? file : identity(file);
    outputs.check(target);
    boolean hasOtherNames = !Terminal.isStandardStream(file) && linkCount(target) > 1;
    outputs.writeSecret(target, content);
    if (hasOtherNames) {
      terminal.tell(file + ": warning: it had other hard links, and those still hold the old file");
    }
  }

  private static int linkCount(Path file) {
    try {
      return (Integer) Files.getAttribute(file, "unix:nlink");
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
      return 1;
    }
  }

  private void write(Path target, byte[] content, boolean secret) throws Failure {
    try {
      if (Terminal.isStandardStream(target)) {
        terminal.write(content);
        return;
      }
      Path draft = draftFor(target);
      try {
        writeDraft(draft, content, secret);
        if (keepsOwner && !Files.getOwner(target).equals(Files.getOwner(draft))) {
          Files.setOwner(draft, Files.getOwner(target));
        }
        publish(draft, target);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw cannotWrite(target, e);
    }
  }

  Path draftFor(Path target) {
    return target.resolveSibling(draftPrefix + drafts.incrementAndGet() + ".tmp");
  }

  void writeDraft(Path draft, byte[] content, boolean secret) throws IOException {
    FileAttribute<?>[] mode =
        secret && draft.getFileSystem().supportedFileAttributeViews().contains("posix")
            ? new FileAttribute<?>[] {
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
            }
            : new FileAttribute<?>[0];
    var options = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try (FileChannel channel = FileChannel.open(draft, options, mode)) {
      Channels.newOutputStream(channel).write(content);
      if (secret || force) { // what a power cut could destroy for good
        channel.force(true);
      }
    }
  }

  void publish(Path draft, Path target) throws IOException {
    if (force) {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      return;
    }
    try {
      Files.createLink(target, draft); // unlike a move, it fails atomically if the target exists
    } catch (FileSystemException | UnsupportedOperationException e) {
      Files.move(draft, target); // no hard links here, or it exists and this fails too
    }
  }

  void warn(String problem) {
    terminal.tell("warning: " + problem);
  }

  static Failure cannotWrite(Path target, IOException cause) {
    return cause instanceof FileAlreadyExistsException
        ? exists(target)
        : Failure.cannot("write", target, cause);
  }

  private static Failure exists(Path target) {
    return Failure.error(target + " exists; pass --force to replace it");
  }

  static Path identity(Path file) {
    try { // most targets are new, and asking first costs less than the exception
      return Files.exists(file) ? file.toRealPath() : file.toAbsolutePath().normalize();
    } catch (IOException e) {
      return file.toAbsolutePath().normalize();
    }
  }
}
