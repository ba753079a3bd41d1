package org.prsjca.provider;

import java.io.IOException;
import java.nio.file.Path;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.UnrecoverableKeyException;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.prsjca.PrsScheme;
import org.prsjca.key.KeyAlgorithm;
import org.prsjca.key.KeyKind;
import org.prsjca.key.KeyReader;
import org.prsjca.keyfile.KeyFileAccess;
import org.prsjca.keyfile.KeySearch;
import org.prsjca.keyfile.StoredKey;

/** Turns a key file into a checked key, for {@link PrsKeys}. */
final class KeyLoader {
  private KeyLoader() {}

  /** A reader on the engine that a new provider would use. */
  static KeyReader reader(PrsScheme scheme) {
    LoadedEngine engine = EngineLoader.select(EngineLoader.configured()).loaded();
    return new KeyReader(SerializedKey.context(KeyAlgorithm.of(scheme), engine));
  }

  static Key load(byte[] content, Set<KeyKind> wanted, char @Nullable [] passphrase)
      throws InvalidKeyException, UnrecoverableKeyException {
    try (StoredKey stored = KeySearch.find(content, wanted, passphrase)) {
      StoredKey.Type type = stored.require(wanted);
      KeyReader reader = reader(type.algorithm().scheme());
      return KeyKind.publicKinds().contains(type.kind())
          ? reader.decodePublic(stored.der())
          : reader.decodeSecret(stored.der());
    }
  }

  /** Puts the file's name in front of each refusal. */
  static Key load(Path file, Set<KeyKind> wanted, char @Nullable [] passphrase)
      throws IOException, InvalidKeyException, UnrecoverableKeyException {
    byte[] content = KeyFileAccess.read(file);
    try {
      return load(content, wanted, passphrase);
    } catch (InvalidKeyException e) {
      throw new InvalidKeyException(file + ": " + e.getMessage(), e);
    } catch (UnrecoverableKeyException e) {
      throw new UnrecoverableKeyException(file + ": " + e.getMessage());
    } finally {
      Arrays.fill(content, (byte) 0);
    }
  }

  static Key loadPublic(byte[] content, KeyKind kind) throws InvalidKeyException {
    try {
      return load(content, Set.of(kind), null);
    } catch (UnrecoverableKeyException e) {
      throw new AssertionError("only secrets are decrypted", e);
    }
  }

  static Key loadPublic(Path file, KeyKind kind) throws IOException, InvalidKeyException {
    try {
      return load(file, Set.of(kind), null);
    } catch (UnrecoverableKeyException e) {
      throw new AssertionError("only secrets are decrypted", e);
    }
  }
}
