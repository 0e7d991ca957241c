/** The commands of {@code java -jar snag.jar}. Their names, options and exit statuses are public; the classes are not. */
@NullMarked
package dev.snag.cli;

import org.jspecify.annotations.NullMarked;
