/** Finds the files that a command names, and reads them as keys, signatures and bundles. */
@NullMarked
package org.prsjca.cli.input;

import org.jspecify.annotations.NullMarked;
