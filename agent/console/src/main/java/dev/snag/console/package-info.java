/** What Snag shows of a running JVM. All that is drawn comes from {@link dev.snag.console.SnagMXBean} alone. */
@NullMarked
package dev.snag.console;

import org.jspecify.annotations.NullMarked;
