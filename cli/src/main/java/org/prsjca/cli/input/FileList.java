package org.prsjca.cli.input;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.prsjca.cli.format.FormatException;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.KeyMaterial;
import org.prsjca.cli.terminal.Printable;
import org.prsjca.cli.terminal.Terminal;

/** The files that a list names, one at a time. */
public final class FileList {
  private final Terminal terminal;
  private final Path list;
  private final boolean nulSeparated;

  /** The last line of a key may be too short to look like one. */
  private boolean mayHoldKey;

  public FileList(Terminal terminal, Path list, boolean nulSeparated) {
    this.terminal = terminal;
    this.list = list;
    this.nulSeparated = nulSeparated;
  }

  /** A file's path from the current folder, or for one outside that, from the root. */
  static Path placeOf(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    Path here = Path.of("").toAbsolutePath();
    return (absolute.startsWith(here) ? here : absolute.getRoot()).relativize(absolute);
  }

  void forEach(Selection.Visitor visitor) throws Failure, InterruptedException {
    try (InputStream in = terminal.open(list)) {
      NameReader names = new NameReader(in, nulSeparated);
      for (String entry = names.next(); entry != null; entry = names.next()) {
        String name = nulSeparated ? entry : asMeant(entry);
        if (name.isEmpty()) {
          continue;
        }
        SelectedFile file = named(name, names.number());
        if (file.problem() != null || !SignatureFiles.standsBesideItsFile(file.path())) {
          visitor.visit(file);
        }
      }
    } catch (IOException e) {
      visitor.visit(SelectedFile.unusable(list, Failure.cannot("read", list, e)));
    } catch (FormatException e) {
      visitor.visit(unusable(String.valueOf(e.getMessage())));
    }
  }

  /** Spaces and quotes around a name count only if a file has them in its name. */
  private static String asMeant(String line) {
    String bare = line.strip();
    if (bare.length() > 2 && bare.startsWith("\"") && bare.endsWith("\"")) {
      bare = bare.substring(1, bare.length() - 1);
    }
    return bare.equals(line) || new File(line).exists() ? line : bare;
  }

  private SelectedFile named(String name, long number) {
    Path file;
    try {
      file = Path.of(name.equals("-") ? "./-" : name);
    } catch (InvalidPathException e) {
      return unusable("entry " + number + ": " + Failure.BAD_NAME);
    }
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      mayHoldKey = mayHoldKey || KeyMaterial.mayBe(KeyMaterial.unknownPart(name));
      if (name.indexOf(Printable.UNDECODABLE) >= 0) {
        return unusable("entry " + number + " is not in UTF-8; save the list in that");
      }
      if (mayHoldKey) {
        return unusable(
            "entry "
                + number
                + " names no file, and is not shown as it may be a key; check the list");
      }
    }
    return SelectedFile.of(file, placeOf(file));
  }

  private SelectedFile unusable(String problem) {
    return SelectedFile.unusable(list, Failure.about(list, problem));
  }
}
