package org.prsjca.kit;

import java.nio.ByteBuffer;
import java.security.PublicKey;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.prsjca.ReKey;

/** A public key taken apart. */
record KeyPoints(G2 x2, G1 x1) {

  static KeyPoints of(PublicKey key) {
    ByteBuffer raw =
        ByteBuffer.wrap(
            SubjectPublicKeyInfo.getInstance(key.getEncoded()).getPublicKeyData().getOctets());
    return new KeyPoints(G2.read(raw), G1.read(raw));
  }

  /** The secret point of a re-key. */
  static G2 r(ReKey key) {
    return G2.read(
        ByteBuffer.wrap(PrivateKeyInfo.getInstance(key.getEncoded()).getPrivateKey().getOctets()));
  }
}
