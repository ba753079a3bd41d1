package org.prsjca.curve;

/** Bytes from outside are not what they should be. The message never quotes them. */
public final class MalformedException extends Exception {
  private static final long serialVersionUID = 1L;

  public MalformedException(String message) {
    super(message);
  }
}
