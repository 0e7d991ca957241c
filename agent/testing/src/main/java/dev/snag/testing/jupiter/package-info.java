/** The hook for JUnit Jupiter 5 and 6. */
@NullMarked
package dev.snag.testing.jupiter;

import org.jspecify.annotations.NullMarked;
