/** History files: Snag's own, and Jepsen's text log and EDN. */
@NullMarked
package dev.snag.check.internal.format;

import org.jspecify.annotations.NullMarked;
