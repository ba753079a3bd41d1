/** The {@code prs} command. Its interface is the command line; these classes are no API. */
@NullMarked
package org.prsjca.cli;

import org.jspecify.annotations.NullMarked;
