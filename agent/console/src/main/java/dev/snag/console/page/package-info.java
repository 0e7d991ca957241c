/** The live page, and the little HTTP that serves it. */
@NullMarked
package dev.snag.console.page;

import org.jspecify.annotations.NullMarked;
