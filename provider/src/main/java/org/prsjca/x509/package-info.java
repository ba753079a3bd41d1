/** Converts certificates and CRLs from one authority's key to another's. */
@NullMarked
package org.prsjca.x509;

import org.jspecify.annotations.NullMarked;
