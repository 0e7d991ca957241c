/**
 * Happens-before, as vector clocks with epochs (Flanagan and Freund, "FastTrack", PLDI 2009) over a bounded set of
 * slots, as in ThreadSanitizer.
 */
@NullMarked
package dev.snag.runtime.clock;

import org.jspecify.annotations.NullMarked;
