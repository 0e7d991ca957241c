/** Turns the live graph into a drawing that stays readable and steady. The page and the JConsole tab only paint it. */
@NullMarked
package dev.snag.console.scene;

import org.jspecify.annotations.NullMarked;
