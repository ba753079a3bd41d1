/** The work behind the commands. It knows nothing of the command line. */
@NullMarked
package org.prsjca.cli.job;

import org.jspecify.annotations.NullMarked;
