/** What the structures share. */
@NullMarked
package dev.snag.demo.support;

import org.jspecify.annotations.NullMarked;
