package dev.snag.core.testing;

import org.jspecify.annotations.Nullable;

/**
 * Decides, from one look after another at a test's thread, when to interrupt it and when to give it up. It counts
 * looks and not time, so a machine that stalls does not make it hasty. There are five looks a second.
 *
 * <p>A thread that is merely busy, such as with its tear-down, is left alone for a good while.
 */
final class InterruptPolicy {
    static final int LOOK_PERIOD_MILLIS = 200;

    private static final int WAITS_BEFORE_INTERRUPT = 5;
    private static final int LOOKS_BEFORE_INTERRUPT = 50;
    private static final int UNMOVED_BEFORE_GIVING_UP = 20;

    /** A wait with a time-out may yet end, though {@code ExecutorService.close} waits a day at a time. */
    private static final int UNMOVED_TIMED_BEFORE_GIVING_UP = 50;

    private static final int LOOKS_BEFORE_GIVING_UP = 150;

    enum Step {
        WAIT,
        INTERRUPT,
        GIVE_UP
    }

    private @Nullable Object place;
    private int unmoved;
    private int looks;
    private int waits;

    /** Watches a test that may have nothing to do with the hang. Returns for how many looks it has waited untimed. */
    int observe(Thread.State state, Object where) {
        noteMovement(state == Thread.State.WAITING || state == Thread.State.BLOCKED, where);
        return unmoved;
    }

    /** Call when the test turns out to be involved, or gets another thread. */
    void restart() {
        unmoved = 0;
        looks = 0;
        waits = 0;
    }

    /** Watches a test that has a hang. {@code where} is equal between two looks if the thread's stack is. */
    Step look(Thread.State state, Object where) {
        boolean waiting = state != Thread.State.RUNNABLE;
        noteMovement(waiting, where);
        looks++;
        waits = waiting ? waits + 1 : 0;
        int patience = state == Thread.State.TIMED_WAITING ? UNMOVED_TIMED_BEFORE_GIVING_UP : UNMOVED_BEFORE_GIVING_UP;
        if (unmoved >= patience || looks >= LOOKS_BEFORE_GIVING_UP) {
            return Step.GIVE_UP;
        }
        if (waits >= WAITS_BEFORE_INTERRUPT
                || unmoved >= WAITS_BEFORE_INTERRUPT
                || (looks >= LOOKS_BEFORE_INTERRUPT && looks % WAITS_BEFORE_INTERRUPT == 0)) {
            waits = 0;
            return Step.INTERRUPT;
        }
        return Step.WAIT;
    }

    private void noteMovement(boolean waiting, Object where) {
        unmoved = !waiting ? 0 : where.equals(place) ? unmoved + 1 : 1;
        place = where;
    }
}
