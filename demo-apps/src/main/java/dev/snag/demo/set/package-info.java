/** Harris's lock-free list, and the sorted set and the hash map that are built on it. */
@NullMarked
package dev.snag.demo.set;

import org.jspecify.annotations.NullMarked;
