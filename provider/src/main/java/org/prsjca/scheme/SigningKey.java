package org.prsjca.scheme;

import org.prsjca.curve.Scalar;

/** A private key x in 1..q-1, with its public key. */
public record SigningKey(SecretBytes secret, VerifyingKey publicKey) {

  /** A copy of x for the caller to close. */
  Scalar x() {
    return new Scalar(secret.copy());
  }
}
