package org.prsjca.cli.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import org.prsjca.cli.bundle.Bundle;
import org.prsjca.cli.bundle.Issued;
import org.prsjca.cli.format.Contents;
import org.prsjca.cli.format.Item;
import org.prsjca.cli.format.Kind;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;

/**
 * A file with at least one certificate or CRL. It may be as large as a CRL.
 *
 * @param isFromStore whether the bundle is just one certificate out of a key store
 */
public record BundleFile(Path path, Bundle bundle, boolean isFromStore) {

  /** Picks a certificate from a file that holds a key store, or refuses to. */
  public interface StoreReader {
    Item certificateIn(InputFile store) throws Failure;
  }

  public static BundleFile read(Terminal terminal, Path path, String command, StoreReader stores)
      throws Failure {
    byte[] bytes = FileBytes.large(terminal, path);
    Bundle bundle = InputFile.decode(path, () -> Bundle.of(bytes));
    if (!bundle.issued().isEmpty()) {
      return new BundleFile(path, bundle, false);
    }
    if (bytes.length > Contents.MAX_BYTES) {
      throw Failure.about(
          path, "this is over 1 MiB, and holds no certificate or CRL; check the name");
    }
    InputFile other = InputFile.of(terminal, path, bytes);
    if (other.items().stream().noneMatch(item -> item.kind() == Kind.KEY_STORE)) {
      throw other.error(
          "this is " + other.description() + "; " + command + " needs a certificate or CRL");
    }
    Item certificate = stores.certificateIn(other);
    return new BundleFile(path, other.decode(() -> Bundle.of(certificate.bytes())), true);
  }

  /** The same where a key store is of no use. */
  public static BundleFile read(Terminal terminal, Path path, String command) throws Failure {
    return read(
        terminal,
        path,
        command,
        store -> {
          throw store.error("this is a key store; " + command + " needs a certificate's own file");
        });
  }

  /** Whether it is known to be small, so that many of its kind fit in memory. */
  public static boolean isSmall(Path path) {
    return !Terminal.isStandardStream(path)
        && (!Files.exists(path)
            || (Files.isRegularFile(path) && path.toFile().length() <= Contents.MAX_BYTES));
  }

  /** A partial is for one signature, so shares convert one certificate or CRL at a time. */
  public Issued onlyIssued() throws Failure {
    if (bundle.issued().size() > 1) {
      throw Failure.about(
          path,
          "this holds %d certificates and CRLs, and shares convert one at a time; give each in a file of its own"
              .formatted(bundle.issued().size()));
    }
    return bundle.issued().get(0);
  }

  /** Whether the bundle, written again, has all that the file has. */
  public boolean isWhole() {
    return !isFromStore && bundle.fidelity() != Bundle.Fidelity.EXTRACTED;
  }

  /** Whether a copy must be its owner's alone: it has a key, or text that others could not read. */
  public boolean isPrivate() {
    return bundle.others().stream().anyMatch(Item::mayBeSecret)
        || (bundle.fidelity() == Bundle.Fidelity.PEM_AMID_TEXT && isHiddenFromOthers());
  }

  private boolean isHiddenFromOthers() {
    try {
      Path file = Terminal.isStandardStream(path) ? Path.of("/dev/stdin") : path;
      return Files.isRegularFile(file)
          && !Files.getPosixFilePermissions(file).contains(PosixFilePermission.OTHERS_READ);
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}
