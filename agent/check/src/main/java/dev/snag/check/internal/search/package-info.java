/** The search for an order, and the shrinking of a history that has none. */
@NullMarked
package dev.snag.check.internal.search;

import org.jspecify.annotations.NullMarked;
