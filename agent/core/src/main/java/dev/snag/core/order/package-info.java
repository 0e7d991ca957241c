/** Finds lock-order inversions: cycles that this run survived, but another schedule might not. */
@NullMarked
package dev.snag.core.order;

import org.jspecify.annotations.NullMarked;
