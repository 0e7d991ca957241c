/** The Gradle plug-in. Its tasks, its init script and the properties of its extension are public, and the rest is not. */
@NullMarked
package dev.snag.gradle;

import org.jspecify.annotations.NullMarked;
