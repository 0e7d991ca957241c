/** Attaches the runtime's state to the application's objects, without keeping them alive. */
@NullMarked
package dev.snag.runtime.state;

import org.jspecify.annotations.NullMarked;
