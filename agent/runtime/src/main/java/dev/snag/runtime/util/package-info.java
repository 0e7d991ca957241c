/** Containers that hooks can use: the JDK's concurrent ones are hooked themselves. */
@NullMarked
package dev.snag.runtime.util;

import org.jspecify.annotations.NullMarked;
