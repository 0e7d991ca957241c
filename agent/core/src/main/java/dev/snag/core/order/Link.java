package dev.snag.core.order;

import dev.snag.runtime.lock.Nesting;

/** One edge of a cycle: a nesting, seen from one of the locks that it held. */
record Link(Nesting nesting, Nesting.Taken held) {
    Nesting.Taken wanted() {
        return nesting.wanted();
    }
}
