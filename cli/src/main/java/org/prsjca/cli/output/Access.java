package org.prsjca.cli.output;

/** Who may use an output. Mostly, one that replaces a file takes over its owner and permissions. */
public enum Access {
  /** A new file gets the usual permissions. */
  USUAL,
  /** A new file is its owner's alone. It has an encrypted secret, or the one that it had before. */
  PRIVATE,
  /** The file's secret has lost its passphrase. Its owner stays, and nobody else may read it. */
  UNLOCKED,
  /** The file gains an unencrypted secret. It is the user's alone, whatever it replaces. */
  NEW_SECRET
}
