/** The hooks for TestNG 7. */
@NullMarked
package dev.snag.testing.testng;

import org.jspecify.annotations.NullMarked;
