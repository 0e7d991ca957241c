/** The Maven plug-in. Its goals and parameters are public, and its classes are not. */
@NullMarked
package dev.snag.maven;

import org.jspecify.annotations.NullMarked;
