/** The gateway, which holds re-keys and no signing key. */
@NullMarked
package org.prsjca.example.gateway;

import org.jspecify.annotations.NullMarked;
