package dev.snag.runtime.scope;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Vm;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;

/**
 * Holds a thread at the entry of a method until another arrives there, as in RaceFuzzer (Sen, PLDI 2008). Two copies of a test pass
 * through many locks of their framework's, which order them by chance. Once they have met, none lies between them.
 *
 * <p>Meeting adds no edge, and only makes a schedule happen that could happen anyway.
 */
public final class Rendezvous {
    public static final int MAX_METHODS = 1 << 16;

    private static final int PATIENCE_MILLIS = 1_500;
    private static final int MILLIS_PER_PAIR = 4_000;
    private static final int MAX_TRIES = 3;

    /** A state is twice the number of tries that were in vain, and odd while a thread waits. */
    private static final int DONE = 2 * MAX_TRIES;

    private static final long[] STATES = new long[MAX_METHODS];

    /** Zero unless the bodies of a pair are running. A lost update is no harm. */
    private static volatile int millisLeft;

    private Rendezvous() {}

    public static void setOpen(boolean open) {
        millisLeft = open ? MILLIS_PER_PAIR : 0;
    }

    public static void arriving(ThreadState thread, int method) {
        long offset = Vm.FIRST_LONG + (long) Long.BYTES * method;
        for (long state; millisLeft > 0 && (state = UNSAFE.getLongVolatile(STATES, offset)) < DONE; ) {
            boolean isSecond = state % 2 == 1;
            if (thread.muted || thread.activity.isInitializing()) {
                return;
            }
            if (UNSAFE.compareAndSetLong(STATES, offset, state, isSecond ? DONE : state + 1)) {
                if (!isSecond) {
                    new Muting<Boolean>() {
                        @Override
                        protected Boolean work() {
                            awaitPartner(offset);
                            return true;
                        }
                    }.on(thread);
                    UNSAFE.compareAndSetLong(STATES, offset, state + 1, state + 2);
                }
                return;
            }
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate")
    private static void awaitPartner(long offset) {
        try {
            for (int waited = 0;
                    waited < PATIENCE_MILLIS && millisLeft > 0 && UNSAFE.getLongVolatile(STATES, offset) != DONE;
                    waited++) {
                Thread.sleep(1);
                millisLeft--;
            }
        } catch (InterruptedException forTheProgram) {
            Thread.currentThread().interrupt();
        }
    }
}
