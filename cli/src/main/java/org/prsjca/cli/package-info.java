/**
 * The {@code prs} command. Its interface is the command line; these classes are no API.
 *
 * <p>Each package uses only those after it: command, option, job, output, input, bundle, store,
 * format, text, terminal.
 */
@NullMarked
package org.prsjca.cli;

import org.jspecify.annotations.NullMarked;
