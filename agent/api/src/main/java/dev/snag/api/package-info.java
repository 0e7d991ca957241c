/** What applications and tests compile against. */
@NullMarked
package dev.snag.api;

import org.jspecify.annotations.NullMarked;
