/** Stand-ins for a partner and for a web server, which a real set-up has already. */
@NullMarked
package org.prsjca.example.standin;

import org.jspecify.annotations.NullMarked;
