/** A service behind the gateway, which holds no secret. */
@NullMarked
package org.prsjca.example.service;

import org.jspecify.annotations.NullMarked;
