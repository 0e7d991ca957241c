/** Reads the present thread's stack: who is calling, and at which place. */
@NullMarked
package dev.snag.runtime.stack;

import org.jspecify.annotations.NullMarked;
