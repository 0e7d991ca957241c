/** The smallest structures with different progress guarantees. */
@NullMarked
package dev.snag.demo.counter;

import org.jspecify.annotations.NullMarked;
