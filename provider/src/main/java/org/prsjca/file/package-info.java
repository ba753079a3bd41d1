/** Files and folders that no other user can read or change. */
@NullMarked
package org.prsjca.file;

import org.jspecify.annotations.NullMarked;
