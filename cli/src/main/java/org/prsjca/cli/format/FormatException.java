package org.prsjca.cli.format;

/** Some bytes cannot be used. The message gives the cause, then the remedy, and names no file. */
public final class FormatException extends Exception {
  private static final long serialVersionUID = 1L;

  public FormatException(String message) {
    super(message, null, false, false);
  }

  public static FormatException damagedPart(String description) {
    return new FormatException("a part of this is " + description + "; get a new copy");
  }
}
