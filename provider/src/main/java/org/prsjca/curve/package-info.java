/**
 * What the schemes need from a curve with a pairing. The sub-packages are the two engines, and the
 * tables that both use.
 */
@NullMarked
package org.prsjca.curve;

import org.jspecify.annotations.NullMarked;
