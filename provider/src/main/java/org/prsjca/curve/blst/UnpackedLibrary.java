package org.prsjca.curve.blst;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import org.prsjca.file.OwnerOnly;

/**
 * A new copy of the native library, in a folder that no other user can change. No earlier copy is
 * ever loaded. Windows cannot delete a loaded library, so there each start deletes the copies of
 * the processes that have ended.
 */
record UnpackedLibrary(Path folder) implements AutoCloseable {
  private static final String PREFIX = "prs-blst-";
  private static final String LIBRARY = System.mapLibraryName("blst");

  /** Until this file is in a folder, another process may be about to load the library there. */
  private static final String LOADED = "loaded";

  static Path temporaryFolder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  static UnpackedLibrary inNewFolder() throws IOException {
    return new UnpackedLibrary(OwnerOnly.createFolder(temporaryFolder().toAbsolutePath(), PREFIX));
  }

  Path write(byte[] code) throws IOException {
    Path file = folder.resolve(LIBRARY);
    OwnerOnly.createFile(file).close();
    // Not through the channel, which closes if the thread is interrupted.
    try (OutputStream out = new FileOutputStream(file.toFile())) {
      out.write(code);
    }
    return file;
  }

  @Override
  public void close() {
    if (delete(folder)) {
      return;
    }
    try (DirectoryStream<Path> all =
        Files.newDirectoryStream(folder.resolveSibling("."), PREFIX + "*")) {
      OwnerOnly.createFile(folder.resolve(LOADED)).close();
      UserPrincipal user = Files.getOwner(folder);
      for (Path other : all) {
        if (isLeftBy(user, other)) {
          delete(other);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // The engine works without the tidying.
    }
  }

  private static boolean isLeftBy(UserPrincipal user, Path other) {
    try {
      return Files.exists(other.resolve(LOADED))
          && Files.getOwner(other, NOFOLLOW_LINKS).equals(user);
    } catch (IOException e) {
      return false;
    }
  }

  /** It fails if Windows has the library loaded. */
  private static boolean delete(Path folder) {
    try {
      Files.deleteIfExists(folder.resolve(LIBRARY));
      Files.deleteIfExists(folder.resolve(LOADED));
      Files.deleteIfExists(folder);
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
