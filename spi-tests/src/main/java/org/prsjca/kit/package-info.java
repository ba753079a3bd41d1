/**
 * The conformance kit: tests for any provider of the PRS algorithms, which see it through the JCA
 * and the exported API alone. The system property {@code org.prsjca.kit.provider} names its class.
 *
 * <p>Tests are no proof. They show that the natural attacks fail, not that all attacks do.
 */
@NullMarked
package org.prsjca.kit;

import org.jspecify.annotations.NullMarked;
