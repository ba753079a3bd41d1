package org.prsjca.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.OS;
import org.prsjca.PrsScheme;
import org.prsjca.cli.format.Jca;
import org.prsjca.cli.terminal.Terminal;
import org.prsjca.cli.text.PemText;

/** Runs the command in this JVM, on the files of one folder. */
final class Shell {
  private static final Pattern FILE_NAME = Pattern.compile("(?s)[^-].*\\..*|alice|bob|carol|out");

  /** For each scheme, a folder with the files that most tests start from. */
  private static final Map<String, Path> CASTS = new ConcurrentHashMap<>();

  @SuppressWarnings("ArrayRecordComponent")
  record Result(int exitCode, byte[] stdout, String err) {
    String out() {
      return new String(stdout, UTF_8);
    }

    Result ok() {
      assertThat(exitCode).as(err).isZero();
      return this;
    }

    /** Every failure is one line. */
    void fails(int expectedCode, String... phrases) {
      assertThat(err).hasLineCount(1).startsWith("prs: ").contains(phrases);
      assertThat(exitCode).as(err).isEqualTo(expectedCode);
    }
  }

  final Map<String, String> environment = new HashMap<>();
  byte[] stdin = {};
  boolean onTerminal;

  private final Path folder;

  Shell(Path folder) {
    this.folder = folder;
  }

  /** Alice, Bob, their re-key, and doc.txt signed by Alice. */
  Shell withCast(String scheme) throws IOException {
    Path cast = CASTS.get(scheme);
    if (cast == null) {
      cast = Files.createTempDirectory("cast");
      cast.toFile().deleteOnExit();
      new Shell(cast).makeCast(scheme);
      CASTS.put(scheme, cast);
    }
    try (Stream<Path> files = Files.list(cast)) {
      for (Path file : files.toList()) {
        file.toFile().deleteOnExit();
        Files.copy(file, folder.resolve(file.getFileName()), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
    return this;
  }

  private void makeCast(String scheme) throws IOException {
    for (String name : List.of("alice", "bob")) {
      run("keygen --scheme " + scheme + " " + name).ok();
      makeRepeatable(name, PrsScheme.valueOf(scheme.toUpperCase(Locale.ROOT)));
    }
    run("rekey --from alice.pub --to bob.key -o ab.rekey").ok();
    write("doc.txt", "text\r\n");
    run("sign --key alice.key doc.txt").ok();
  }

  /** Replaces the content of a new key pair's files with keys from a fixed seed. */
  private void makeRepeatable(String name, PrsScheme scheme) throws IOException {
    try {
      SecureRandom seeded = SecureRandom.getInstance("SHA1PRNG");
      seeded.setSeed(name.getBytes(UTF_8));
      KeyPairGenerator generator = KeyPairGenerator.getInstance(scheme.jcaName(), Jca.PROVIDER);
      generator.initialize(255, seeded);
      KeyPair pair = generator.generateKeyPair();
      write(name + ".key", PemText.encode("PRIVATE KEY", pair.getPrivate().getEncoded()));
      write(name + ".pub", PemText.encode("PUBLIC KEY", pair.getPublic().getEncoded()));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  /** Words that look like file names are taken to be in the folder. */
  Result run(String line) {
    return runExactly(
        Stream.of(line.split(" "))
            .filter(word -> !word.isEmpty())
            .map(word -> FILE_NAME.matcher(word).matches() ? path(word).toString() : word)
            .toArray(String[]::new));
  }

  Result runExactly(String... arguments) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(new ByteArrayInputStream(stdin), out, err, environment, fd -> onTerminal);
    int exitCode = Prs.run(terminal, arguments);
    // Messages name files as the tests do: from the folder on, and with slashes.
    String messages = err.toString(UTF_8).replace(folder + File.separator, "");
    return new Result(exitCode, out.toByteArray(), messages.replace(File.separatorChar, '/'));
  }

  Path path(String name) {
    return folder.resolve(name);
  }

  byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(path(name));
  }

  String text(String name) throws IOException {
    return Files.readString(path(name));
  }

  byte[] der(String name) throws IOException {
    return Base64.getMimeDecoder().decode(text(name).replaceAll("-----.*-----", ""));
  }

  void write(String name, String content) throws IOException {
    write(name, content.getBytes(UTF_8));
  }

  void write(String name, byte[] content) throws IOException {
    Files.createDirectories(path(name).getParent());
    Files.write(path(name), content);
  }

  /**
   * Skips the rest of the test where Windows withholds the right to link, or Wine only feigns it.
   */
  void link(String name, String target) throws IOException {
    try {
      Files.createSymbolicLink(path(name), path(target));
    } catch (FileSystemException e) {
      assumeFalse(OS.WINDOWS.isCurrentOs(), e.getMessage());
      throw e;
    }
    assumeFalse(OS.WINDOWS.isCurrentOs() && !Files.isSymbolicLink(path(name)), "no link was made");
  }

  void letAllRead(String name) throws IOException {
    AclFileAttributeView access = aclOf(name);
    if (access == null) {
      Files.setPosixFilePermissions(path(name), PosixFilePermissions.fromString("rw-r--r--"));
      return;
    }
    List<AclEntry> entries = new ArrayList<>(access.getAcl());
    entries.add(AclEntry.newBuilder(entries.get(0)).setPrincipal(everyone()).build());
    access.setAcl(entries);
  }

  void requireOwnerOnly(String name) throws IOException {
    AclFileAttributeView access = aclOf(name);
    if (access == null) {
      assertThat(Files.getPosixFilePermissions(path(name)))
          .as(name)
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
      return;
    }
    // Wine adds the system's own account to each list.
    assertThat(access.getAcl())
        .as(name)
        .map(entry -> entry.principal().getName())
        .filteredOn(account -> !account.endsWith("\\SYSTEM"))
        .singleElement(STRING)
        .endsWith("\\" + System.getProperty("user.name"));
  }

  /** Null where files have modes. */
  private AclFileAttributeView aclOf(String name) {
    return Files.getFileAttributeView(path(name), AclFileAttributeView.class);
  }

  private UserPrincipal everyone() throws IOException {
    return folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("Everyone");
  }
}
