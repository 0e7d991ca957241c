/** The stress tester: scenarios, what runs them, and the shrinking of one that fails. */
@NullMarked
package dev.snag.check.internal.stress;

import org.jspecify.annotations.NullMarked;
