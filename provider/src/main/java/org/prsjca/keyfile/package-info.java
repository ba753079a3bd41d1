/**
 * Key files: PEM, and the encryption of PKCS#8. Everything here may hold a secret, and wipes it.
 */
@NullMarked
package org.prsjca.keyfile;

import org.jspecify.annotations.NullMarked;
