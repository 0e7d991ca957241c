/**
 * Finds deadlocks and livelocks in the live resource-allocation graph.
 *
 * <p>A {@link dev.snag.core.deadlock.Snapshot} holds the threads that wait with no time-out. Each {@link
 * dev.snag.core.deadlock.WaitKind} says whom one kind of wait depends on, and one {@link
 * dev.snag.core.deadlock.Reduction} decides who can never move. Time waited is never evidence.
 */
@NullMarked
package dev.snag.core.deadlock;

import org.jspecify.annotations.NullMarked;
