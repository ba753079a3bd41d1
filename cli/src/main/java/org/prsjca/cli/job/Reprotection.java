package org.prsjca.cli.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.file.Path;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.prsjca.cli.format.Contents;
import org.prsjca.cli.format.Item;
import org.prsjca.cli.format.Kind;
import org.prsjca.cli.input.InputFile;
import org.prsjca.cli.input.KeyInputs;
import org.prsjca.cli.input.Passphrase;
import org.prsjca.cli.input.StoreFile;
import org.prsjca.cli.output.KeyFiles;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;
import org.prsjca.cli.text.PemText;

/** Gives the one secret in a file another passphrase, and keeps all else in the file. */
public record Reprotection(
    Terminal terminal, InputFile file, Item secret, KeyInputs keys, boolean hasPassphrase) {
  private static final List<Kind> PROTECTABLE =
      List.of(Kind.PRIVATE_KEY, Kind.RE_KEY, Kind.SHARE, Kind.ENCRYPTED_KEY, Kind.KEY_STORE);

  public static Reprotection of(Terminal terminal, Path path, KeyInputs keys) throws Failure {
    InputFile file = InputFile.read(terminal, path);
    Item secret = file.only("passphrase", PROTECTABLE);
    if (file.items().stream().filter(it -> it.isOurs() && PROTECTABLE.contains(it.kind())).count()
        > 1) {
      throw file.error("this holds several secret keys; give each a file of its own");
    }
    boolean hasPassphrase =
        secret.kind() == Kind.KEY_STORE
            ? new StoreFile(file, secret, keys.passphrase()).hasPassphrase()
            : secret.kind() == Kind.ENCRYPTED_KEY;
    return new Reprotection(terminal, file, secret, keys, hasPassphrase);
  }

  /** The file's new content. With no passphrase to choose, the key is left unencrypted. */
  public byte[] content(Passphrase.@Nullable Choice next) throws Failure, InvalidKeyException {
    return secret.kind() == Kind.KEY_STORE ? changedStore(next) : changedKey(next);
  }

  private byte[] changedKey(Passphrase.@Nullable Choice next) throws Failure, InvalidKeyException {
    byte[] old = secret.bytes().clone(); // reading the key wipes the item
    try {
      PrivateKey key = keys.secretKey(file, secret, "passphrase", Kind.SECRETS);
      byte[] pem = KeyFiles.secretPem(key, next);
      if (secret.place() == Item.Place.ALONE) {
        return file.contents().isText()
            ? pem
            : file.decode(() -> Contents.of(pem)).items().get(0).bytes();
      }
      PemText text = PemText.scan(new String(file.bytes(), ISO_8859_1));
      byte[] edited = text.replaceKey(old, new String(pem, US_ASCII)).getBytes(ISO_8859_1);
      List<Item> left = file.decode(() -> Contents.of(edited)).items();
      if (left.stream().anyMatch(item -> Arrays.equals(item.bytes(), old))) {
        throw embedded(); // it is there in a form that cannot be edited
      }
      return edited;
    } finally {
      Arrays.fill(old, (byte) 0);
    }
  }

  private byte[] changedStore(Passphrase.@Nullable Choice next) throws Failure {
    if (next == null) {
      throw file.error("a key store needs a passphrase; it can only be changed");
    }
    if (file.contents().isText() || secret.place() != Item.Place.ALONE) {
      throw embedded();
    }
    StoreFile store = new StoreFile(file, secret, keys.passphrase());
    return store.reprotect(
        store.format().equals("JKS") ? next : KeyFiles.forPkcs12(terminal, next));
  }

  private Failure embedded() {
    return file.error("what is around the key would be lost; put the key in a file of its own");
  }
}
