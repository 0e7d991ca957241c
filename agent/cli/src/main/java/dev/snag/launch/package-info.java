/** The only part of the agent that is on the application's class path. Internal. */
@NullMarked
package dev.snag.launch;

import org.jspecify.annotations.NullMarked;
