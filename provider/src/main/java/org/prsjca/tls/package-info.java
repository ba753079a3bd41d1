/**
 * Trust and key managers that allow PRS signatures on certificates.
 *
 * <p>TLS has no code for PRS signatures, so a handshake never lists them, and the JDK's managers
 * refuse a certificate whose signature algorithm is not listed. These managers leave every check to
 * the JDK's. For a chain with a PRS signature they pass a view of the connection whose lists also
 * have the PRS names. Passing no connection would be simpler, but would skip the host name, stapled
 * responses and the connection's algorithm constraints.
 *
 * <p>Any other chain is judged on the real connection, since the JDK applies some checks only to
 * sessions of its own class.
 */
@NullMarked
package org.prsjca.tls;

import org.jspecify.annotations.NullMarked;
