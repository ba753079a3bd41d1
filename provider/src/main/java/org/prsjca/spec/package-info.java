/**
 * Parameters for {@code Signature} and {@code ReSigner}, and raw keys for {@code KeyFactory}. A
 * spec only carries values: the engine that receives it checks them.
 */
@NullMarked
package org.prsjca.spec;

import org.jspecify.annotations.NullMarked;
