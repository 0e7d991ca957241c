/** The lock-free queue. */
@NullMarked
package dev.snag.demo.queue;

import org.jspecify.annotations.NullMarked;
