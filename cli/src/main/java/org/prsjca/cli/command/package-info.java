/** One class for each command. It declares the options, checks them, and starts the work. */
@NullMarked
package org.prsjca.cli.command;

import org.jspecify.annotations.NullMarked;
