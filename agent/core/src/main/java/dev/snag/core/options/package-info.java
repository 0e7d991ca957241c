/** The agent's options, from its arguments, system properties and a file. */
@NullMarked
package dev.snag.core.options;

import org.jspecify.annotations.NullMarked;
