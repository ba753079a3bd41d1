package org.prsjca.cli.option;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * What the user is told when a group's options do not fit. Every {@code @ArgGroup} has one. No
 * group has a flag in it, because picocli would count {@code --flag=false} as given.
 */
@Retention(RetentionPolicy.RUNTIME)
public @interface Rule {
  String value();
}
