package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.prsjca.kit.Subject.NEW_MESSAGE;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import org.prsjca.ReKey;

/** Three key pairs and the re-keys from Alice to Bob and from Bob to Carol, with attack helpers. */
final class Cast {
  final Subject subject;
  final KeyPair alice;
  final KeyPair bob;
  final KeyPair carol;
  final ReKey aliceToBob;
  final ReKey bobToCarol;

  Cast(Scheme scheme) throws GeneralSecurityException {
    this(new Subject(scheme));
  }

  Cast(Subject subject) throws GeneralSecurityException {
    this.subject = subject;
    alice = subject.keyPair();
    bob = subject.keyPair();
    carol = subject.keyPair();
    aliceToBob = subject.reKey(alice, bob);
    bobToCarol = subject.reKey(bob, carol);
  }

  BigInteger secretOf(KeyPair owner) throws GeneralSecurityException {
    return new BigInteger(1, subject.raw(owner.getPrivate()));
  }

  /** The provider's signature, taken apart. */
  Points signed(KeyPair signer, byte[] message, int level) throws GeneralSecurityException {
    return Points.of(subject.scheme, subject.sign(signer, message, level));
  }

  /** What anyone can sign who knows this exponent. */
  Points signWith(BigInteger exponent, byte[] message, int level) throws GeneralSecurityException {
    return new Paper(subject.scheme, message)
        .sign(exponent, subject.scalars(level - 1), subject.scalar());
  }

  /**
   * What a proxy would make of this input, if it took this point for a re-key and checked nothing.
   */
  Points translateWith(G2 reKey, KeyPair from, byte[] message, Points input)
      throws GeneralSecurityException {
    return new Paper(subject.scheme, message)
        .translate(
            input,
            KeyPoints.of(from.getPublic()),
            reKey,
            subject.scalars(input.n() + 1),
            subject.scalar());
  }

  /** Whether this point, taken for the re-key from the key 1, signs a new message as Bob. */
  boolean signsAsBob(G2 master) throws GeneralSecurityException {
    Points forged =
        new Paper(subject.scheme, NEW_MESSAGE)
            .translate(
                signWith(BigInteger.ONE, NEW_MESSAGE, 1),
                KeyPoints.GENERATOR,
                master,
                subject.scalars(1),
                subject.scalar());
    return verifies(bob, NEW_MESSAGE, forged);
  }

  boolean verifies(KeyPair owner, byte[] message, Points signature)
      throws GeneralSecurityException {
    return subject.verifies(owner.getPublic(), message, signature.encode());
  }

  void assertVerifies(KeyPair owner, byte[] message, Points signature)
      throws GeneralSecurityException {
    subject.assertAccepts(owner.getPublic(), message, signature.encode());
  }

  void assertNoneVerifies(KeyPair owner, byte[] message, Points... attempts)
      throws GeneralSecurityException {
    for (int i = 0; i < attempts.length; i++) {
      assertThat(verifies(owner, message, attempts[i]))
          .withFailMessage("Signature accepted forgery %d of %d", i + 1, attempts.length)
          .isFalse();
    }
  }
}
