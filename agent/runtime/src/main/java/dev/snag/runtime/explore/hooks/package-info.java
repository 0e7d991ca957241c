/** The entry points that rewritten code calls under the scheduler. */
@NullMarked
package dev.snag.runtime.explore.hooks;

import org.jspecify.annotations.NullMarked;
