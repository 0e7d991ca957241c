package dev.snag.demo.counter;

import dev.snag.demo.harness.Preemption;

/** Buggy: it compares by reading, then writes, and another thread's update in between is lost. */
public final class CasCounterTwin extends CasCounter {
    @Override
    public boolean tryReplace(long expected, long sum) {
        if (value != expected) {
            return false;
        }
        Preemption.mayStrike();
        value = sum;
        return true;
    }
}
