/** The entry points that rewritten code calls. The weaver relies on their names and signatures. */
@NullMarked
package dev.snag.runtime.hooks;

import org.jspecify.annotations.NullMarked;
