package dev.snag.core.explore;

import dev.snag.runtime.explore.Footprint;
import java.util.BitSet;

/** Decides who takes each step of one execution. Threads are numbered in the order of their starts, from zero. */
interface Strategy {
    int NOBODY = -1;

    /**
     * Who may take the next step.
     *
     * @param ready those that can go on; never empty
     * @param timeouts those that could go on if their time-out fired early
     * @param wakeable those others that could return from a wait for no reason
     * @param running the thread that took the last step, if to pass it over is a preemption
     * @param spinning the thread that took the last step, if it is only waiting for others
     */
    record Choice(BitSet ready, BitSet timeouts, BitSet wakeable, int running, int spinning) {
        /** Whether it can go on without a spurious wake-up. */
        boolean allows(int thread) {
            return ready.get(thread) || timeouts.get(thread);
        }

        /** The choice that costs no preemption. */
        int natural() {
            return running != NOBODY ? running : ready.nextSetBit(0);
        }

        boolean preempts(int thread) {
            return running != NOBODY ? thread != running : !ready.get(thread);
        }
    }

    /** Returns a thread that the choice allows or may wake, or {@link #NOBODY} to stop the execution. */
    int choose(Choice choice);

    /** The chosen thread has taken its step. The footprint is reused. */
    default void stepped(Footprint footprint) {}

    /** The thread has paused before an access to this location, or to one that is not known if that is negative. */
    default void intends(int thread, int location, boolean writes) {}

    /** The execution has finished without this thread, which another schedule might have let go on. */
    default void leftBehind(int thread) {}
}
