/** Changing several variables at once. */
@NullMarked
package dev.snag.demo.transaction;

import org.jspecify.annotations.NullMarked;
