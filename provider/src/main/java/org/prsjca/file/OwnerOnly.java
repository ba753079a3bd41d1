package org.prsjca.file;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;

/**
 * Creates files and folders that are this user's alone from the start: by their mode, or on Windows
 * by their access control list (ACL).
 */
public final class OwnerOnly {
  private record InitialAcl(@Override String name, @Override List<AclEntry> value)
      implements FileAttribute<List<AclEntry>> {}

  private OwnerOnly() {}

  /** The file must not exist yet. */
  public static FileChannel createFile(Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(file, Set.of(CREATE_NEW, WRITE), attributes(file, "rw-------"));
    try {
      dropInherited(file);
      return channel;
    } catch (IOException e) {
      channel.close();
      Files.deleteIfExists(file);
      throw e;
    }
  }

  /** The folder's name is the prefix and a random number. */
  public static Path createFolder(Path parent, String prefix) throws IOException {
    Path folder = Files.createTempDirectory(parent, prefix, attributes(parent, "rwx------"));
    dropInherited(folder);
    return folder;
  }

  private static FileAttribute<?>[] attributes(Path place, String mode) throws IOException {
    if (supports(place, "posix")) {
      return new FileAttribute<?>[] {
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode))
      };
    }
    return supports(place, "acl")
        ? new FileAttribute<?>[] {new InitialAcl("acl:acl", acl(place))}
        : new FileAttribute<?>[0];
  }

  /** Java cannot ask Windows to add none of the folder's entries to a new file's ACL. */
  private static void dropInherited(Path file) throws IOException {
    if (supports(file, "posix") || !supports(file, "acl")) {
      return;
    }
    try {
      Files.getFileAttributeView(file, AclFileAttributeView.class).setAcl(acl(file));
    } catch (IOException e) {
      if (Files.getFileStore(file).supportsFileAttributeView("acl")) { // FAT has none
        throw e;
      }
    }
  }

  private static List<AclEntry> acl(Path place) throws IOException {
    // The property lacks the account's domain, and for a service it names another account.
    String user = ProcessHandle.current().info().user().orElse(System.getProperty("user.name"));
    return List.of(
        AclEntry.newBuilder()
            .setType(AclEntryType.ALLOW)
            .setPrincipal(
                place.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(user))
            .setPermissions(AclEntryPermission.values())
            .build());
  }

  private static boolean supports(Path place, String view) {
    return place.getFileSystem().supportedFileAttributeViews().contains(view);
  }
}
