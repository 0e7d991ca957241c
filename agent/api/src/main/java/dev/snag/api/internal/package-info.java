/** How the assertions and the test hooks reach the agent. Internal: it may change in any release. */
@NullMarked
package dev.snag.api.internal;

import org.jspecify.annotations.NullMarked;
