package dev.snag.runtime.explore;

import static dev.snag.runtime.Vm.UNSAFE;

import org.jspecify.annotations.Nullable;

/**
 * Lets one thread run. A thread in {@code Object.wait} must really give up its monitor, so it waits on that instead of
 * parking. It gets the baton only while the monitor is free.
 */
final class Baton {
    private final Thread thread;
    private volatile boolean given;

    /** Set by the thread before it lets another run. */
    @Nullable
    Object waitsOn;

    Baton(Thread thread) {
        this.thread = thread;
    }

    void give() {
        Object monitor = waitsOn;
        if (monitor == null) {
            force();
            return;
        }
        // Inside, or the taker might run on and need a monitor that the giver has yet to give up.
        synchronized (monitor) {
            given = true;
            monitor.notifyAll();
        }
    }

    /** Never blocks. A thread that waits on a monitor also needs an interrupt. */
    void force() {
        given = true;
        UNSAFE.unpark(thread);
    }

    /** Interrupts are dropped, since the interrupter notes them in the {@link ScheduledThread}. */
    void take() {
        while (!given) {
            try {
                if (waitsOn == null) {
                    UNSAFE.park(false, 0);
                } else {
                    waitsOn.wait(0);
                }
                Thread.interrupted();
            } catch (InterruptedException noted) {
                // It waits on.
            }
        }
        given = false;
    }
}
