/** The state that the runtime keeps for each thread, and how hooks find it. */
@NullMarked
package dev.snag.runtime.thread;

import org.jspecify.annotations.NullMarked;
