/**
 * Tables for points that are used again and again, which both engines share. A point holds its
 * {@link Tables}, and is raised by a {@link Comb}. Each table lies in a {@link TableSlot}, which
 * decides when it is built and wiped, and one {@link TableBudget} bounds the memory of them all.
 *
 * <p>A table never changes a result. Whether a point has one depends on how often points were used,
 * and never on a secret.
 */
@NullMarked
package org.prsjca.curve.table;

import org.jspecify.annotations.NullMarked;
