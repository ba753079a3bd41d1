/**
 * The schemes of Libert and Vergnaud, "Multi-Use Unidirectional Proxy Re-Signatures" (CCS 2008), on
 * any pairing engine. The notation is that of {@code docs/schemes.md}.
 */
@NullMarked
package org.prsjca.scheme;

import org.jspecify.annotations.NullMarked;
