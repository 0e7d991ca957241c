/** The commands that reach into a running JVM. */
@NullMarked
package dev.snag.cli.live;

import org.jspecify.annotations.NullMarked;
