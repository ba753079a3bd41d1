package org.prsjca.scheme;

/** The signature to translate or refresh does not verify. */
public final class InvalidSignatureException extends Exception {
  private static final long serialVersionUID = 1L;

  InvalidSignatureException() {
    super("the signature does not verify");
  }
}
