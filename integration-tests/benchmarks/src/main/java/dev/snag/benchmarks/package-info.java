/** Measures the packaged agent, in JVMs of its own. */
@NullMarked
package dev.snag.benchmarks;

import org.jspecify.annotations.NullMarked;
