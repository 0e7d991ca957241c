package dev.snag.runtime.hooks;

import dev.snag.runtime.Limit;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.party.EndedThreads;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.party.RecentActions;
import dev.snag.runtime.thread.LiveThreads;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.lang.ref.WeakReference;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** What threads write into their {@link PartyLog}. An action that is lost could hide a party, so that ends the stalls. */
public final class PartyHooks {
    private PartyHooks() {}

    /** Before the application calls a constructor of something to wait for, or {@code getConnection}. */
    public static void calling(ThreadState thread, int site) {
        PartyLog log = PartyLog.of(thread);
        if (log.borrowingFrom == null) {
            log.site = site;
        }
    }

    /** After such a constructor. What the JDK makes for itself is left out. */
    public static void made(Object object) {
        try {
            ThreadState thread = Threads.current();
            PartyLog partyLog = PartyLog.of(thread);
            int site = partyLog.site;
            if (site != 0 && partyLog.borrowingFrom == null) {
                partyLog.site = 0;
                if (!thread.muted) {
                    partyLog.made(
                            object instanceof Future ? PartyLog.Verb.MADE_FUTURE : PartyLog.Verb.MADE, object, site);
                }
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.PARTIES_LOST.reached = true;
        }
    }

    /** In the constructor of a class that parks threads. */
    public static void makingBlocker(Object object, int site) {
        calling(Threads.current(), site);
        made(object);
    }

    public static void note(@Nullable Object target, PartyLog.Verb verb) {
        try {
            ThreadState thread = Threads.current();
            if (!thread.muted && target != null) {
                PartyLog.of(thread).note(verb, target);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.PARTIES_LOST.reached = true;
        }
    }

    public static void signalling(@Nullable Object monitorOrCondition) {
        handOver(monitorOrCondition, PartyLog.Verb.SIGNALLED);
    }

    public static void unparking(@Nullable Object thread) {
        handOver(thread, PartyLog.Verb.UNPARKED);
    }

    public static void filling(Object queue) {
        handOver(queue, PartyLog.Verb.FILLED);
    }

    /** The stage may give back what the thread holds. Futures are many, so it is not noted otherwise. */
    public static void chaining(Object future) {
        ThreadState thread = Threads.current();
        if (thread.locks.size() > 0 || HeldLocks.of(thread).holdsPermits() || PartyLog.of(thread).loans > 0) {
            handOver(future, PartyLog.Verb.CHAINED);
        }
    }

    /** On the carrier, before it runs the virtual thread. */
    public static void mounting(Thread thread) {
        ThreadState state = Threads.find(thread);
        if (state != null) {
            LiveThreads.stir(state);
        }
    }

    public static void forking() {
        PartyLog.of(Threads.current()).fork();
    }

    private static void handOver(@Nullable Object target, PartyLog.Verb verb) {
        try {
            ThreadState thread = Threads.current();
            if (handsOverOwnWork(thread) && target != null) {
                PartyLog.of(thread).handOver(verb, target, thread.activity.moves);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.PARTIES_LOST.reached = true;
        }
    }

    /** What a thread does inside {@code getConnection} is the pool's housekeeping. */
    private static boolean handsOverOwnWork(ThreadState thread) {
        return !thread.muted && PartyLog.of(thread).borrowingFrom == null;
    }

    public static void handing(Object executor, @Nullable Object task) {
        try {
            ThreadState thread = Threads.current();
            if (handsOverOwnWork(thread)) {
                RecentActions.Action action =
                        PartyLog.of(thread).handOver(PartyLog.Verb.HANDED, executor, thread.activity.moves);
                action.task = task == null ? null : new WeakReference<>(task);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.PARTIES_LOST.reached = true;
        }
    }

    public static void workingFor(Object pool) {
        try {
            PartyLog.of(Threads.current()).pool = new WeakReference<>(pool);
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.PARTIES_LOST.reached = true;
        }
    }

    public static void parking(long nanos) {
        PartyLog partyLog = PartyLog.of(Threads.current());
        partyLog.parkNanos = nanos;
        partyLog.parks++;
    }

    public static void starting(Thread thread) {
        ThreadState starter = Threads.current();
        ThreadState started = Threads.find(thread);
        if (!starter.muted && started != null && PartyLog.of(started).starter == 0) {
            PartyLog.of(starter).start(PartyLog.of(started), starter.activity.moves);
        }
    }

    public static void ending() {
        try {
            ThreadState thread = Threads.current();
            if (!thread.muted && thread.controlled == null) {
                EndedThreads.add(thread);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.PARTIES_LOST.reached = true;
        }
    }

    public static void interrupting(Thread target) {
        try {
            ThreadState state = Threads.find(target);
            ThreadState interrupter = Threads.current();
            if (state == null || state == interrupter) {
                return;
            }
            PartyLog log = PartyLog.of(state);
            OperatorHooks.Observer observer = OperatorHooks.observer;
            if (log.standsStill && observer != null && !interrupter.muted) {
                observer.beforeInterrupt(target);
            }
            log.interrupter = interrupter.record.id;
            log.interrupts++;
        } catch (VirtualMachineError noStackOrMemory) {
            // The interrupt matters more than its explanation.
        }
    }
}
