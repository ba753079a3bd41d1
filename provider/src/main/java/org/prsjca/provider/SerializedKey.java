package org.prsjca.provider;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.security.InvalidKeyException;
import java.util.Arrays;

/**
 * The serial form of every key; this class's name and fields are a stored format. Reading checks
 * the key like any other input. Unlike {@code KeyRep}, it needs no installed provider.
 */
final class SerializedKey implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Family family;
  private final boolean secret;
  private final byte[] encoding;

  SerializedKey(Family family, boolean secret, byte[] encoding) {
    this.family = family;
    this.secret = secret;
    this.encoding = encoding;
  }

  private Object readResolve() throws InvalidObjectException {
    if (family == null || encoding == null) {
      throw new InvalidObjectException("the serialized key is incomplete");
    }
    Suite suite = Engines.select(Engines.configured()).backend().suite(family);
    try {
      return secret ? suite.decodeSecret(encoding) : suite.decodePublic(encoding);
    } catch (InvalidKeyException e) {
      throw new InvalidObjectException(e.getMessage());
    } finally {
      Arrays.fill(encoding, (byte) 0);
    }
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    Arrays.fill(encoding, (byte) 0); // the stream keeps this object alive
  }
}
