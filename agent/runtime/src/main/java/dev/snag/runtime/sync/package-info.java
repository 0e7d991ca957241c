/** The happens-before edges that need more than one clock and two calls. */
@NullMarked
package dev.snag.runtime.sync;

import org.jspecify.annotations.NullMarked;
