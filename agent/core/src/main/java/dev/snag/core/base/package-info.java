/** What every other package of the core may use: failures at start-up, the log, and access to the JVM. */
@NullMarked
package dev.snag.core.base;

import org.jspecify.annotations.NullMarked;
