/**
 * Follows Kotlin's coroutines, and the {@code Mutex}es that they hold and want. It knows Kotlin's classes only by name, reads their
 * fields directly, and calls none of their methods.
 *
 * <p>A {@link dev.snag.core.coroutine.Coroutine} is one sequence of steps: what {@code launch}, {@code async} or {@code runBlocking}
 * starts, with all the scopes that it enters, such as {@code withContext}. Hooks in the libraries tell each thread's {@code Host}
 * which coroutine it is running.
 */
@NullMarked
package dev.snag.core.coroutine;

import org.jspecify.annotations.NullMarked;
