/** The agent's side of the test hooks: blame, and the rescue of hung tests. */
@NullMarked
package dev.snag.core.testing;

import org.jspecify.annotations.NullMarked;
