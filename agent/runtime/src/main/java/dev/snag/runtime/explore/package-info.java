/**
 * The controlled scheduler. These classes are defined, and calls to them woven, only under the option {@code explore}.
 *
 * <p>A <em>step</em> is what one thread does from one switch point to its next. One thread runs at a time, and it alone
 * touches an execution's state, which passes on with the {@link dev.snag.runtime.explore.Baton}. The baton is no
 * happens-before edge to the race detector, because nothing here is rewritten.
 */
@NullMarked
package dev.snag.runtime.explore;

import org.jspecify.annotations.NullMarked;
