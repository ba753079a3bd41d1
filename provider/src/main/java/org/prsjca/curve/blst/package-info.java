/**
 * The native engine, on blst. The binding's points are mutable, so every wrapper here copies its
 * point before it computes.
 */
@NullMarked
package org.prsjca.curve.blst;

import org.jspecify.annotations.NullMarked;
