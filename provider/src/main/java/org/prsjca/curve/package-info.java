/** What the schemes need from a pairing library. Each sub-package adapts one library. */
@NullMarked
package org.prsjca.curve;

import org.jspecify.annotations.NullMarked;
