/** Waiting for a condition, and the bounded buffer that needs it. */
@NullMarked
package dev.snag.demo.buffer;

import org.jspecify.annotations.NullMarked;
