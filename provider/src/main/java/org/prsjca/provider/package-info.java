/** The provider class. Its services and keys are reached through the JCA alone. */
@NullMarked
package org.prsjca.provider;

import org.jspecify.annotations.NullMarked;
