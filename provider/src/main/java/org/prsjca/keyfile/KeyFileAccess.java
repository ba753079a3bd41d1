package org.prsjca.keyfile;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.prsjca.file.OwnerOnly;

/** Reads and creates key files. */
public final class KeyFileAccess {
  private static final int USUAL_BYTES = 4096;

  private KeyFileAccess() {}

  /** Reads a file or a pipe, but stops soon after the limit. The caller wipes the result. */
  public static byte[] read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(
          file.toString(), null, "this is a folder; a key file is needed");
    }
    byte[] buffer = new byte[USUAL_BYTES];
    try (InputStream in = Files.newInputStream(file)) {
      int length = in.readNBytes(buffer, 0, buffer.length);
      while (length == buffer.length && length <= KeySearch.MAX_FILE_BYTES) {
        byte[] smaller = buffer;
        buffer = Arrays.copyOf(smaller, 2 * length);
        Arrays.fill(smaller, (byte) 0);
        length += in.readNBytes(buffer, length, length);
      }
      return Arrays.copyOf(buffer, length);
    } finally {
      Arrays.fill(buffer, (byte) 0);
    }
  }

  /** Creates a file that must not exist yet, and removes it again if it cannot be written whole. */
  public static void create(Path file, byte[] content, boolean isSecret) throws IOException {
    FileChannel channel =
        isSecret ? OwnerOnly.createFile(file) : FileChannel.open(file, CREATE_NEW, WRITE);
    try (channel) {
      for (ByteBuffer rest = ByteBuffer.wrap(content); rest.hasRemaining(); ) {
        channel.write(rest);
      }
      channel.force(true);
    } catch (IOException e) {
      Files.deleteIfExists(file);
      throw e;
    }
  }
}
