/** Options that several commands share, and groups of options that depend on each other. */
@NullMarked
package org.prsjca.cli.option;

import org.jspecify.annotations.NullMarked;
