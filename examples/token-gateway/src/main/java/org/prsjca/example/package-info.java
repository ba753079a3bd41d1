/** A token gateway and a service behind it, in one jar so that they are easy to try. */
@NullMarked
package org.prsjca.example;

import org.jspecify.annotations.NullMarked;
