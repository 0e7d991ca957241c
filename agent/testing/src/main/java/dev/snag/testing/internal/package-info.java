/** The workings of the hooks. Internal: they may change in any release. */
@NullMarked
package dev.snag.testing.internal;

import org.jspecify.annotations.NullMarked;
