package org.prsjca.cli.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.SignatureException;
import java.util.Arrays;
import org.prsjca.cli.bundle.Bundle;
import org.prsjca.cli.format.Contents;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;

/** Reads a file or standard input: whole up to a limit, or in pieces without one. */
public final class FileBytes {
  private static final String NOT_SMALL =
      "this is over 1 MiB, the limit for a key, key store, signature or certificate; check the name";
  private static final int BYTES_THAT_SHOW_THE_FORM = 64;
  private static final int FIRST_CHUNK_BYTES = 4 * 1024;
  private static final int CHUNK_BYTES = 64 * 1024;

  /** The {@code update} method of a Signature or ReSigner. */
  public interface Sink {
    void update(byte[] bytes, int offset, int length) throws SignatureException;
  }

  private FileBytes() {}

  /** Passes on a file's bytes, unchanged, in bounded memory. */
  public static void feed(Terminal terminal, Path file, Sink sink)
      throws Failure, SignatureException {
    try (InputStream in = terminal.open(file)) {
      byte[] chunk = new byte[FIRST_CHUNK_BYTES]; // most files are small
      for (int length = in.read(chunk); length >= 0; length = in.read(chunk)) {
        sink.update(chunk, 0, length);
        if (length == chunk.length && length < CHUNK_BYTES) {
          chunk = new byte[CHUNK_BYTES];
        }
      }
    } catch (IOException e) {
      throw Failure.cannot("read", file, e);
    }
  }

  /** The start of a file, or all of it if it has no more than this many bytes. */
  public static byte[] first(int count, Terminal terminal, Path file) throws Failure {
    try (InputStream in = terminal.open(file)) {
      return in.readNBytes(count);
    } catch (IOException e) {
      throw Failure.cannot("read", file, e);
    }
  }

  /** A file that is no larger than a key store may be. */
  static byte[] small(Terminal terminal, Path file) throws Failure {
    return requireSmall(file, first(Contents.MAX_BYTES + 1, terminal, file));
  }

  static byte[] requireSmall(Path file, byte[] content) throws Failure {
    if (content.length > Contents.MAX_BYTES) {
      throw Failure.about(file, NOT_SMALL);
    }
    return content;
  }

  /** A file as large as a CRL. A larger one is refused by its size, and a pipe at the limit. */
  static byte[] large(Terminal terminal, Path file) throws Failure {
    try (InputStream in = new BufferedInputStream(terminal.open(file))) {
      in.mark(BYTES_THAT_SHOW_THE_FORM);
      boolean isDer = Bundle.startsAsDer(in.readNBytes(BYTES_THAT_SHOW_THE_FORM));
      in.reset();
      int limit = isDer ? Bundle.MAX_DER_BYTES : Bundle.MAX_TEXT_BYTES;
      long size = Terminal.isStandardStream(file) ? 0 : file.toFile().length();
      if (size <= limit) {
        byte[] bytes = readUpTo(limit + 1, in, (int) size);
        if (bytes.length <= limit) {
          return bytes;
        }
      }
      throw Failure.about(file, Bundle.TOO_LARGE);
    } catch (IOException e) {
      throw Failure.cannot("read", file, e);
    }
  }

  /** Unlike {@code readNBytes}, it holds a file of the expected size only once. */
  private static byte[] readUpTo(int limit, InputStream in, int expected) throws IOException {
    byte[] bytes = new byte[expected];
    int length = in.readNBytes(bytes, 0, expected);
    byte[] more = in.readNBytes(limit - length);
    if (length + more.length != expected) {
      bytes = Arrays.copyOf(bytes, length + more.length);
    }
    System.arraycopy(more, 0, bytes, length, more.length);
    return bytes;
  }
}
