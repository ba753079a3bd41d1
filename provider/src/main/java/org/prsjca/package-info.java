/**
 * The classes and key types that proxy re-signatures add to the JCA. Signing and verifying need
 * none of them: they go through {@link java.security.Signature}.
 */
@NullMarked
package org.prsjca;

import org.jspecify.annotations.NullMarked;
