package org.prsjca.benchmarks;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.security.Signature;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.prsjca.BatchVerifier;
import org.prsjca.ReKey;
import org.prsjca.ReSigner;
import org.prsjca.provider.PrsProvider;
import org.prsjca.spec.LevelParameterSpec;
import org.prsjca.spec.ReKeyParameterSpec;

/** Two key pairs and a re-key, and each operation as a user writes it, from getInstance on. */
final class Workload {
  static final int MESSAGE_BYTES = 32;

  final String scheme;
  final KeyPair alice;
  final KeyPair bob;
  final ReKey aliceToBob;
  private final String upToSixteen;

  Workload(String scheme) throws GeneralSecurityException {
    PrsProvider.install();
    KeyPairGenerator keys = KeyPairGenerator.getInstance(scheme);
    this.scheme = scheme;
    upToSixteen = scheme + "-L16";
    alice = keys.generateKeyPair();
    bob = keys.generateKeyPair();
    aliceToBob = ReSigner.getInstance(scheme).generateReKey(alice.getPublic(), bob.getPrivate());
  }

  static byte[] message(int number) {
    return ByteBuffer.allocate(MESSAGE_BYTES).putInt(number).array();
  }

  /** A benchmark of a check that fails early would be fast and meaningless. */
  static void expect(boolean condition) {
    if (!condition) {
      throw new IllegalStateException("the measured operation gave a wrong result");
    }
  }

  byte[] sign(byte[] message, int level) throws GeneralSecurityException {
    Signature signer = Signature.getInstance(scheme);
    signer.initSign(alice.getPrivate());
    signer.setParameter(new LevelParameterSpec(level));
    signer.update(message);
    return signer.sign();
  }

  boolean verify(PublicKey key, byte[] message, byte[] signature, int level)
      throws GeneralSecurityException {
    Signature verifier = Signature.getInstance(scheme);
    verifier.initVerify(key);
    verifier.setParameter(new LevelParameterSpec(level));
    verifier.update(message);
    return verifier.verify(signature);
  }

  byte[] reSign(byte[] message, byte[] signature) throws GeneralSecurityException {
    ReSigner proxy = ReSigner.getInstance(scheme);
    proxy.init(new ReKeyParameterSpec(aliceToBob));
    proxy.update(message);
    return proxy.reSign(signature);
  }

  List<Optional<byte[]>> reSignAll(List<byte[]> messages, List<byte[]> signatures)
      throws GeneralSecurityException {
    ReSigner proxy = ReSigner.getInstance(scheme);
    proxy.init(new ReKeyParameterSpec(aliceToBob));
    return proxy.reSignAll(messages, signatures);
  }

  /** Signature i is checked against message i. Returns how many are valid. */
  long verifyAll(List<byte[]> signatures) throws GeneralSecurityException {
    BatchVerifier batch = BatchVerifier.getInstance(upToSixteen);
    for (int i = 0; i < signatures.size(); i++) {
      batch.add(alice.getPublic(), message(i), signatures.get(i));
    }
    boolean[] valid = batch.verify();
    return IntStream.range(0, valid.length).filter(i -> valid[i]).count();
  }
}
