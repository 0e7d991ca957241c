package dev.snag.demo.stack;

import dev.snag.demo.harness.Preemption;

/** Buggy: with no stamp, a slow CAS takes a recycled node for the head that it saw, and installs a stale link (ABA). */
public final class StampedStackTwin<E> extends StampedStack<E> {
    public StampedStackTwin(int capacity) {
        super(capacity);
    }

    @Override
    long successor(long seen, int node) {
        Preemption.mayStrike();
        return node;
    }
}
