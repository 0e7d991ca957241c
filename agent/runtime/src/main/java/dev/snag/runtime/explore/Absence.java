package dev.snag.runtime.explore;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Vm;

/**
 * The handshake by which the baton is taken from a thread that blocks for real.
 *
 * <p>The controller first <em>asks</em>, then sees from the thread's stack that it is in no hook, and then <em>sends it away</em>.
 * Every hook looks here before it touches the execution. So a thread that moves in between withdraws the question and keeps the baton.
 */
public final class Absence {
    private static final int HERE = 0;
    private static final int ASKED = 1;
    private static final int AWAY = 2;
    private static final long STATE = Vm.offsetOf(Absence.class, "state");

    private volatile int state;

    public void ask() {
        UNSAFE.compareAndSetInt(this, STATE, HERE, ASKED);
    }

    boolean sendAway() {
        return UNSAFE.compareAndSetInt(this, STATE, ASKED, AWAY);
    }

    public boolean isAway() {
        return state == AWAY;
    }

    /** For the thread itself. Returns whether it has been away, and so must wait for the baton. */
    boolean end() {
        return state != HERE && UNSAFE.getAndSetInt(this, STATE, HERE) == AWAY;
    }
}
