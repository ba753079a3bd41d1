package org.prsjca.cli;

import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Gets a passphrase from a file, the environment or a prompt. An argument would show in ps. */
final class Passphrase {
  private static final String VARIABLE = "PRS_PASSPHRASE";

  private final Terminal terminal;

  @Option(
      names = "--passphrase-file",
      paramLabel = "FILE",
      order = 80,
      description =
          "Take the passphrase from this file's first line, not from " + VARIABLE + " or a prompt.")
  private @Nullable Path file;

  /** The file may be a pipe, which can be read only once. */
  private @Nullable String fromFile;

  Passphrase(Terminal terminal) {
    this.terminal = terminal;
  }

  Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  boolean isGiven() {
    return file != null || terminal.variable(VARIABLE).isPresent();
  }

  Item unlock(Item encrypted) throws Failure {
    char[] passphrase = get("Passphrase for " + encrypted.source() + ": ");
    try {
      return KeyEncryption.decrypt(encrypted, passphrase);
    } finally {
      Arrays.fill(passphrase, '\0');
    }
  }

  /** The content of a secret key's file, for the caller to wipe. */
  byte[] pem(PrivateKey key, boolean encrypt, Path target)
      throws Failure, GeneralSecurityException, IOException {
    char[] passphrase = encrypt ? choose(target) : new char[0];
    byte[] pkcs8 = key.getEncoded();
    try {
      return encrypt
          ? Armor.pem("ENCRYPTED PRIVATE KEY", KeyEncryption.encrypt(pkcs8, passphrase))
          : Armor.pem("PRIVATE KEY", pkcs8);
    } finally {
      Arrays.fill(pkcs8, (byte) 0);
      Arrays.fill(passphrase, '\0');
    }
  }

  private char[] choose(Path target) throws Failure {
    char[] passphrase = get("New passphrase for " + target + ": ");
    char[] again = isGiven() ? passphrase.clone() : get("The same again: ");
    boolean same = Arrays.equals(passphrase, again);
    Arrays.fill(again, '\0');
    if (!same) {
      throw Failure.error("the two passphrases differ; try again");
    }
    return passphrase;
  }

  private char[] get(String prompt) throws Failure {
    char[] passphrase;
    if (file != null) {
      if (fromFile == null) {
        fromFile = Text.decode(Item.readSmallFile(terminal, file)).lines().findFirst().orElse("");
      }
      passphrase = fromFile.toCharArray();
    } else if (isGiven()) {
      passphrase = terminal.variable(VARIABLE).orElseThrow().toCharArray();
    } else {
      passphrase = terminal.ask(prompt).orElseThrow(Passphrase::noPrompt);
    }
    if (passphrase.length == 0) {
      throw Failure.error("the passphrase is empty; give one of at least one character");
    }
    if (CharBuffer.wrap(passphrase).chars().anyMatch(c -> c == Text.UNDECODABLE)) {
      // Using it would make all passphrases of that shape equal.
      throw Failure.error(
          "the passphrase has characters that cannot be decoded here; set LC_ALL=C.UTF-8, or use --passphrase-file");
    }
    return passphrase;
  }

  private static Failure noPrompt() {
    return Failure.error(
        "a passphrase is needed, and there is no terminal to ask at; use --passphrase-file or "
            + VARIABLE);
  }
}
