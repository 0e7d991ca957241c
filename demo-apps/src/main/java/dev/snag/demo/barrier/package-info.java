/** Threads that proceed in rounds. */
@NullMarked
package dev.snag.demo.barrier;

import org.jspecify.annotations.NullMarked;
