/** Operations drawn along a time axis, one row for each thread. */
@NullMarked
package dev.snag.check.internal.timeline;

import org.jspecify.annotations.NullMarked;
