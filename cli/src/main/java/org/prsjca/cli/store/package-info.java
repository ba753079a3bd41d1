/** Reads and writes PKCS#12 and JKS key stores. */
@NullMarked
package org.prsjca.cli.store;

import org.jspecify.annotations.NullMarked;
