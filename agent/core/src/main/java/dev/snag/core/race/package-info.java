/** Explains the races that the runtime found. */
@NullMarked
package dev.snag.core.race;

import org.jspecify.annotations.NullMarked;
