/** Chains, CRLs and PKCS#7 bundles, which can be written again with some members replaced. */
@NullMarked
package org.prsjca.cli.bundle;

import org.jspecify.annotations.NullMarked;
