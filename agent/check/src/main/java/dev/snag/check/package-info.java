/**
 * Checks that a concurrent object behaves like a sequential one. It needs no agent, and hides no race from one.
 *
 * <p>{@link dev.snag.check.Stress} is the usual way in. Its parts also work alone: a {@link dev.snag.check.Recorder}
 * makes a {@link dev.snag.check.History}, which a {@link dev.snag.check.Checker} holds against a
 * {@link dev.snag.check.Model}. The packages below {@code internal} are not for use, and change without notice.
 */
@NullMarked
package dev.snag.check;

import org.jspecify.annotations.NullMarked;
