/** What all parts of the checker share. Like everything below this package, it is internal. */
@NullMarked
package dev.snag.check.internal;

import org.jspecify.annotations.NullMarked;
