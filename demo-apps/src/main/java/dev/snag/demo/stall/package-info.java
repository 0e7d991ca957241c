/** A program that hangs with no cycle to show. */
@NullMarked
package dev.snag.demo.stall;

import org.jspecify.annotations.NullMarked;
