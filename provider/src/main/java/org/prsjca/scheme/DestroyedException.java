package org.prsjca.scheme;

/** A destroyed key was used. */
public final class DestroyedException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  public DestroyedException() {
    super("the key has been destroyed");
  }
}
