/** Programs that print one figure about the JVM that they run in. */
@NullMarked
package dev.snag.benchmarks.programs;

import org.jspecify.annotations.NullMarked;
