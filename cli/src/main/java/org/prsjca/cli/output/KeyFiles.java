package org.prsjca.cli.output;

import java.io.IOException;
import java.nio.CharBuffer;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.prsjca.cli.input.Passphrase;
import org.prsjca.cli.store.StoreEncryption;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;
import org.prsjca.cli.text.PemText;

/** The content of the files that hold keys. The caller wipes the secret ones. */
public final class KeyFiles {
  private KeyFiles() {}

  public static byte[] publicPem(PublicKey key) {
    return PemText.encode("PUBLIC KEY", key.getEncoded());
  }

  /** Encrypted if there is a passphrase to choose. */
  public static byte[] secretPem(PrivateKey key, Passphrase.@Nullable Choice choice)
      throws Failure, IOException {
    byte[] der = secretDer(key, choice);
    try {
      return PemText.encode(choice == null ? "PRIVATE KEY" : "ENCRYPTED PRIVATE KEY", der);
    } finally {
      Arrays.fill(der, (byte) 0);
    }
  }

  public static byte[] secretDer(PrivateKey key, Passphrase.@Nullable Choice choice)
      throws Failure, IOException {
    if (choice == null) {
      return key.getEncoded();
    }
    char[] passphrase = choice.choose();
    byte[] pkcs8 = key.getEncoded();
    try {
      return StoreEncryption.encrypt(pkcs8, passphrase);
    } finally {
      Arrays.fill(pkcs8, (byte) 0);
      Arrays.fill(passphrase, '\0');
    }
  }

  /** The same choice for a PKCS#12 store, with a warning if some JDKs would not take it. */
  public static Passphrase.Choice forPkcs12(Terminal terminal, Passphrase.Choice choice) {
    return () -> {
      char[] passphrase = choice.choose();
      if (CharBuffer.wrap(passphrase).chars().anyMatch(c -> c < ' ' || c > '~')) {
        terminal.tell("warning: JDK 17 opens a PKCS#12 store only if its passphrase is ASCII");
      }
      return passphrase;
    };
  }
}
