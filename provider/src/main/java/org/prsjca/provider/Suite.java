package org.prsjca.provider;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.security.auth.Destroyable;
import org.jspecify.annotations.Nullable;
import org.prsjca.curve.MalformedException;
import org.prsjca.provider.KeyDecoder.Content;
import org.prsjca.provider.KeyEncoding.Kind;
import org.prsjca.scheme.Scheme;
import org.prsjca.scheme.VerifyingKey;

/** One scheme on one engine. Turns bytes, and keys of any class, into checked keys of its own. */
final class Suite {
  private static final int MAX_REMEMBERED_KEYS = 256;

  private final Family family;
  private final Scheme scheme;

  /**
   * Checking a public key costs as much as verifying, and certificates bring it again and again.
   */
  private final Map<ByteBuffer, PublicKeyImpl> checkedKeys = new ConcurrentHashMap<>();

  Suite(Family family, Scheme scheme) {
    this.family = family;
    this.scheme = scheme;
  }

  Family family() {
    return family;
  }

  Scheme scheme() {
    return scheme;
  }

  PublicKeyImpl publicKey(@Nullable Key key) throws InvalidKeyException {
    if (key instanceof PublicKeyImpl own && own.belongsTo(this)) {
      return own;
    }
    return decodePublic(encodingOf(key, PublicKey.class));
  }

  Borrowed<PrivateKeyImpl> signingKey(@Nullable PrivateKey key) throws InvalidKeyException {
    return borrow(
        key, PrivateKeyImpl.class, "this is a re-key, which cannot sign; a private key is needed");
  }

  Borrowed<ReKeyImpl> reKey(@Nullable PrivateKey key) throws InvalidKeyException {
    return borrow(key, ReKeyImpl.class, "this is a private key; a re-key is needed");
  }

  private <K extends AbstractSecretKey> Borrowed<K> borrow(
      @Nullable PrivateKey key, Class<K> type, String refusal) throws InvalidKeyException {
    AbstractSecretKey own = secretKey(key);
    PrivateKey original = requireNonNull(key);
    if (!type.isInstance(own)) {
      new Borrowed<>(original, own).close();
      throw new InvalidKeyException(refusal);
    }
    return new Borrowed<>(original, type.cast(own));
  }

  /** A private key or a re-key. */
  AbstractSecretKey secretKey(@Nullable Key key) throws InvalidKeyException {
    if (key instanceof Destroyable destroyable && destroyable.isDestroyed()) {
      throw new InvalidKeyException("the key has been destroyed");
    }
    if (key instanceof AbstractSecretKey own && own.belongsTo(this)) {
      return own;
    }
    byte[] encoding = encodingOf(key, PrivateKey.class);
    try {
      return decodeSecret(encoding);
    } finally {
      Arrays.fill(encoding, (byte) 0);
    }
  }

  PublicKeyImpl decodePublic(byte[] subjectPublicKeyInfo) throws InvalidKeyException {
    return rawPublic(KeyDecoder.decodePublic(family, subjectPublicKeyInfo));
  }

  AbstractSecretKey decodeSecret(byte[] pkcs8) throws InvalidKeyException {
    try (Content content = KeyDecoder.decodeSecret(family, pkcs8)) {
      AbstractSecretKey key =
          content.kind() == Kind.RE_KEY ? rawReKey(content.raw()) : rawPrivate(content.raw());
      if (!content.agreesWith(key.owner())) {
        key.destroy();
        throw new InvalidKeyException("the PKCS#8 holds the public key of another private key");
      }
      return key;
    }
  }

  PublicKeyImpl rawPublic(byte[] raw) throws InvalidKeyException {
    PublicKeyImpl known = checkedKeys.get(ByteBuffer.wrap(raw));
    if (known != null) {
      return known;
    }
    try {
      VerifyingKey checked = scheme.keys().readVerifyingKey(raw);
      PublicKeyImpl key = new PublicKeyImpl(this, checked);
      if (checkedKeys.size() >= MAX_REMEMBERED_KEYS) {
        checkedKeys.clear();
      }
      checkedKeys.put(ByteBuffer.wrap(checked.encode()), key);
      return key;
    } catch (MalformedException e) {
      throw invalid(e);
    }
  }

  PrivateKeyImpl rawPrivate(byte[] raw) throws InvalidKeyException {
    try {
      return new PrivateKeyImpl(this, scheme.keys().readSigningKey(raw));
    } catch (MalformedException e) {
      throw invalid(e);
    }
  }

  private ReKeyImpl rawReKey(byte[] raw) throws InvalidKeyException {
    try {
      return new ReKeyImpl(this, scheme.keys().readTranslationKey(raw));
    } catch (MalformedException e) {
      throw invalid(e);
    }
  }

  private InvalidKeyException invalid(MalformedException cause) {
    return new InvalidKeyException("invalid " + family.algorithm() + " key: " + cause.getMessage());
  }

  /** A copy that is ours to wipe; a key of another class may have handed out its only one. */
  private byte[] encodingOf(@Nullable Key key, Class<? extends Key> type)
      throws InvalidKeyException {
    if (key == null || !type.isInstance(key)) {
      throw new InvalidKeyException(
          "a " + family.algorithm() + " " + type.getSimpleName() + " is needed");
    }
    byte[] encoding;
    try {
      encoding = key.getEncoded();
    } catch (IllegalStateException e) {
      throw new InvalidKeyException("the key does not give its encoding", e);
    }
    if (encoding == null) {
      throw new InvalidKeyException("the key has no encoding");
    }
    return key instanceof AbstractSecretKey ? encoding : encoding.clone();
  }
}
