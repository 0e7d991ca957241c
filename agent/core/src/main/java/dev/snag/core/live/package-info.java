/** The running agent as an MXBean, with its notifications and flight-recorder events. Loaded on first use. */
@NullMarked
package dev.snag.core.live;

import org.jspecify.annotations.NullMarked;
