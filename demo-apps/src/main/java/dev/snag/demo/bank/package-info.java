/** A small bank with three deliberate bugs: a data race, a lock-order inversion and a deadlock. */
@NullMarked
package dev.snag.demo.bank;

import org.jspecify.annotations.NullMarked;
