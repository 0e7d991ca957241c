/** The command {@code explore}. */
@NullMarked
package dev.snag.cli.explore;

import org.jspecify.annotations.NullMarked;
