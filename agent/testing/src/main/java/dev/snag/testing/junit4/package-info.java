/** The hook for JUnit 4. */
@NullMarked
package dev.snag.testing.junit4;

import org.jspecify.annotations.NullMarked;
