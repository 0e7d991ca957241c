package dev.snag.demo.buffer;

import dev.snag.demo.harness.Preemption;
import dev.snag.demo.lock.SpinLock;

/** Buggy: it unlocks before it joins the waiters. A signal in between finds nobody, and the wake-up is lost. */
public final class ConditionVariableTwin extends ConditionVariable {
    public ConditionVariableTwin(SpinLock lock) {
        super(lock);
    }

    @Override
    void joinAndUnlock(Waiter waiter) {
        lock.unlock();
        Preemption.mayStrike();
        waiters.add(waiter);
    }
}
