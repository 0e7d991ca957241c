/** The dining philosophers, for watching a deadlock form on the live page. */
@NullMarked
package dev.snag.demo.philosophers;

import org.jspecify.annotations.NullMarked;
