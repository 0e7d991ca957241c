/**
 * Decides whether an access is checked, and whether a nesting of locks is recorded.
 *
 * <p>A site that has run often is <em>tired</em>. Once the run's allowance of checks is spent, tired sites <em>rest</em>, and they
 * all wake again by a {@link dev.snag.runtime.gate.Timetable}. No hook that follows synchronisation asks the gate, so resting only
 * forgets accesses, which can hide a finding and cannot invent one.
 */
@NullMarked
package dev.snag.runtime.gate;

import org.jspecify.annotations.NullMarked;
