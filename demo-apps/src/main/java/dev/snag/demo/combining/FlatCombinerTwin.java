package dev.snag.demo.combining;

import dev.snag.demo.harness.Preemption;

/** Buggy: the result is published through a plain field, so a waiting thread may see the signal and not the result. */
public final class FlatCombinerTwin<T> extends FlatCombiner<T> {
    private static final class PlainSignal implements Signal {
        private boolean raised;

        @Override
        public void raise() {
            raised = true;
        }

        @Override
        public boolean isRaised() {
            Preemption.mayStrike();
            return raised;
        }
    }

    public FlatCombinerTwin(T object) {
        super(object);
    }

    @Override
    Signal newSignal() {
        return new PlainSignal();
    }
}
