package dev.snag.demo.barrier;

import dev.snag.demo.harness.Preemption;

/** Buggy: it resets its count after releasing, which wipes out a quick thread's next arrival. */
public final class GenerationBarrierTwin extends GenerationBarrier {
    public GenerationBarrierTwin(int parties) {
        super(parties);
    }

    @Override
    boolean tryOpen(long seen) {
        if (!STATE.compareAndSet(this, seen, seen + 1 + GENERATION)) {
            return false;
        }
        Preemption.mayStrike();
        STATE.getAndBitwiseAnd(this, -GENERATION);
        return true;
    }
}
