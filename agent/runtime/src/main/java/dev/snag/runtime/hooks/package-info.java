/**
 * The entry points that rewritten code calls. The weaver relies on their names and signatures.
 *
 * <p>A hook for an access is forced inline, and does nothing but ask the gate whether its site rests. The check stays out of line. So
 * resting code compiles to what it was, and awake code to little more.
 *
 * <p>A hook may run out of stack or memory, and must then neither harm the application nor lead to a false finding:
 *
 * <ul>
 *   <li>An {@code OutOfMemoryError} leaves only a hook that follows one of the application's own allocations.
 *   <li>A {@code StackOverflowError} leaves only a hook before a lock is taken or after a read, where it is like one from
 *       any call. Elsewhere it could skip a write in a {@code finally} block, or leak a permit. The call of
 *       the hook itself can still overflow.
 *   <li>A hook that swallows either says what was lost, by a plain store into a {@code Limit}, since there may be no stack
 *       for a call. One that can no longer keep a thread's holds in step {@linkplain
 *       dev.snag.runtime.thread.ThreadState#abandon abandons} the thread.
 * </ul>
 */
@NullMarked
package dev.snag.runtime.hooks;

import org.jspecify.annotations.NullMarked;
