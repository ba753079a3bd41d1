/** The pure-Java engine, on Bouncy Castle. It is built on BigInteger and is not constant-time. */
@NullMarked
package org.prsjca.curve.bc;

import org.jspecify.annotations.NullMarked;
