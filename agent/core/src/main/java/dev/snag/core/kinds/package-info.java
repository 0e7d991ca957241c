/**
 * The kinds of finding. One file holds all that is special to a kind: its facts, its words, its id, and which other
 * findings are one bug with it. {@link dev.snag.core.kinds.Kinds} lists them.
 *
 * <p>Users store ids, so what goes into one must never change.
 */
@NullMarked
package dev.snag.core.kinds;

import org.jspecify.annotations.NullMarked;
