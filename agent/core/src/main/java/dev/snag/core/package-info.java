/** The agent's start-up and its own threads. All of {@code dev.snag.core} is internal, in a private class loader. */
@NullMarked
package dev.snag.core;

import org.jspecify.annotations.NullMarked;
