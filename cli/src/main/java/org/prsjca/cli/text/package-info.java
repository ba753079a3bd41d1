/** Decodes text in any encoding, and finds the PEM, base64 and hex in it. */
@NullMarked
package org.prsjca.cli.text;

import org.jspecify.annotations.NullMarked;
