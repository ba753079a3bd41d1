/** JMH benchmarks of the provider, with what it is compared to. */
@NullMarked
package org.prsjca.benchmarks;

import org.jspecify.annotations.NullMarked;
