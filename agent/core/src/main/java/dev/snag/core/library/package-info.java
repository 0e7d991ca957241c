/** Hooks for the types of libraries: any {@code Executor}, {@code DataSource} and {@code Connection}. */
@NullMarked
package dev.snag.core.library;

import org.jspecify.annotations.NullMarked;
