package dev.snag.core;

import dev.snag.core.base.StartupException;
import dev.snag.runtime.Mode;
import dev.snag.runtime.Vm;
import dev.snag.runtime.lock.Nesting;
import dev.snag.runtime.lock.Nestings;
import dev.snag.runtime.race.Races;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.concurrent.locks.ReentrantLock;

/** Provokes a known race under known locks, so that "no findings" can never mean "nothing was hooked". */
public final class SelfTest {
    private SelfTest() {}

    static void run() throws StartupException {
        require(Vm.offsetOf(Vm.class, "UNSAFE") != Vm.NO_FIELD, "static fields");
        Probe probe = new Probe();
        Thread other = new Thread(probe, "snag-self-test");
        other.setDaemon(true);
        other.start();
        probe.run();
        try {
            other.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        ThreadState state = Threads.find(other);
        require(state != null && state.hasEnded(), "threads");
        require(Probe.countHolds() == 2, "locks");
        require(!Mode.races || Races.FOUND.drain().size() == 1, "field accesses");
        require(Probe.class.getDeclaredFields().length == 2, "reflection");
        for (Nesting nesting : Nestings.RECORDED.drain()) {
            Nestings.forget(nesting);
        }
    }

    /** Outside the probe, since a method that names the runtime counts as woven already. */
    private static int holdsNow() {
        return Threads.current().locks.size();
    }

    private static void require(boolean works, String what) throws StartupException {
        if (!works) {
            throw new StartupException(
                    "self-test failed: the hooks on " + what + " are not live, so findings would be missed."
                            + " Another agent or an unsupported JVM may be the cause ("
                            + System.getProperty("java.vm.name") + " "
                            + Runtime.version() + ")");
        }
    }

    /** The one class of Snag's own that is rewritten like an application's. */
    public static final class Probe implements Runnable {
        private final Thread first = Thread.currentThread();
        private int unguarded;

        /** The spin is no edge. It keeps the two checks from colliding, which can lose a race. */
        @Override
        @SuppressWarnings("ThreadPriorityCheck")
        public void run() {
            boolean second = Thread.currentThread() != first;
            while (second && unguarded == 0) {
                Thread.yield();
            }
            unguarded = second ? 2 : 1;
        }

        static int countHolds() {
            ReentrantLock lock = new ReentrantLock();
            synchronized (Probe.class) {
                lock.lock();
                try {
                    return holdsNow();
                } finally {
                    lock.unlock();
                }
            }
        }
    }
}
