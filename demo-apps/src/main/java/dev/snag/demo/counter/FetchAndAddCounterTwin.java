package dev.snag.demo.counter;

import dev.snag.demo.harness.Preemption;

/** Buggy: it reads, then writes. The field is volatile, so there is no data race, but updates are lost. */
public final class FetchAndAddCounterTwin extends FetchAndAddCounter {
    @Override
    public long getAndAdd(long amount) {
        long old = value;
        Preemption.mayStrike();
        value = old + amount;
        return old;
    }
}
