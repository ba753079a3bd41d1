package org.prsjca.cli.input;

import org.jspecify.annotations.Nullable;
import org.prsjca.cli.store.EntryNames;

/** The entry of a key store that an option names, if it was given. */
public record Alias(String option, @Nullable String name) {

  public boolean allows(String alias) {
    return name == null || EntryNames.standsFor(name, alias);
  }
}
