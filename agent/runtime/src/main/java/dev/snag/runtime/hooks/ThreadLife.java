package dev.snag.runtime.hooks;

import dev.snag.runtime.code.Trace;
import dev.snag.runtime.lock.Acquisitions;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.lock.Lineage;
import dev.snag.runtime.lock.LockOrderPart;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.race.RacePart;
import dev.snag.runtime.stack.Places;
import dev.snag.runtime.stack.Stacks;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadRecord;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;

/** Tells each detector of a thread's start, its end and its joins. */
public final class ThreadLife {
    private static final int FULL_START_TRACES = 2_000;

    private static Lineage endedNonDaemons = Lineage.NONE;

    static {
        makeParts(Threads.NOBODY);
    }

    private ThreadLife() {}

    public static void starting(Thread thread) {
        ThreadState starter = Threads.current();
        ThreadState started = Threads.of(thread);
        makeParts(started);
        if (started.hasBegun() || started.muted) {
            return;
        }
        if (starter.muted) {
            Threads.begin(started, null);
            return;
        }
        LockOrderPart.of(starter).starts++;

        started.record.scope = starter.record.scope;
        starter.locks.wake(starter);
        Trace trace = started.record.id < FULL_START_TRACES ? Stacks.full(starter) : Places.callerTrace(starter);
        started.record.startedAt(new ThreadRecord.Origin(starter.record.name(), trace));
        LockOrderPart.of(started).lineage = Lineage.closeStretch(starter);
        Threads.begin(started, starter);
    }

    public static void ending(ThreadState thread) {
        try {
            if (!thread.muted) {
                Muting.forGood(thread);
                Acquisitions.dropUnwound(thread);
                thread.record.refreshName();
                Lineage.closeStretch(thread);
                if (!thread.thread.isDaemon() && thread.controlled == null) {
                    noteNonDaemonEnd(LockOrderPart.of(thread).lineage);
                }
                Threads.end(thread);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            thread.abandon();
        }
    }

    /** The present thread has looked at whether {@code thread} has ended. */
    public static void observed(Thread thread) {
        ThreadState other = Threads.find(thread);
        if (other != null && other.hasEnded()) {
            ThreadState observer = Threads.current();
            if (!observer.muted) {
                observer.joinEnded(other);
                Lineage.join(observer, LockOrderPart.of(other).lineage);
            }
        }
    }

    /** The JVM joins every non-daemon thread before it starts the shutdown hooks. */
    public static synchronized Lineage endedNonDaemons() {
        return endedNonDaemons;
    }

    private static synchronized void noteNonDaemonEnd(Lineage lineage) {
        if (lineage != Lineage.NONE) {
            endedNonDaemons = endedNonDaemons.merge(lineage);
        }
    }

    /** Ahead of their first use, which may come when there is no memory left. */
    private static void makeParts(ThreadState thread) {
        HeldLocks.of(thread);
        LockOrderPart.of(thread);
        PartyLog.of(thread);
        RacePart.of(thread);
    }
}
