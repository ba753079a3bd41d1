/** Tells what some bytes are: a key, a signature, a certificate, or a thing of another program. */
@NullMarked
package org.prsjca.cli.format;

import org.jspecify.annotations.NullMarked;
