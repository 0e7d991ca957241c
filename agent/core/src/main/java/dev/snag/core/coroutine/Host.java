package dev.snag.core.coroutine;

import static java.util.Objects.requireNonNull;

import dev.snag.core.base.Muted;
import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.code.HeldLock;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.lock.GuestLocks;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.lock.Hold;
import dev.snag.runtime.lock.Lineage;
import dev.snag.runtime.lock.LockOrderPart;
import dev.snag.runtime.lock.LockSite;
import dev.snag.runtime.lock.LockState;
import dev.snag.runtime.lock.Nesting;
import dev.snag.runtime.lock.Nestings;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread, as it runs coroutines. Only that thread uses it.
 *
 * <p>A <em>step</em> lasts from a coroutine's launch or resumption until that call returns. Steps nest, as when one coroutine resumes
 * another in place, and only the innermost one's Mutexes count as held. Outside all steps, a coroutine of the thread's own holds what
 * {@code tryLock} wins there.
 *
 * <p>A coroutine that suspends may be resumed elsewhere before its step here has ended. So a wait is noted before the call that may
 * suspend, and nothing that follows a suspension changes what the coroutine holds or wants.
 *
 * <p>During a step the thread's lineage includes the coroutine's, so that a thread or task which it starts comes after it. If the
 * thread's lineage grows meanwhile, by a join, the coroutine takes that over. Otherwise nothing of it stays behind, and coroutines that
 * merely share a thread remain unordered.
 */
final class Host extends GuestLocks {

    /** What to do when a hooked method ends. The result is null if it has thrown. */
    private interface Ending {
        Ending NOTHING = result -> {};

        void after(@Nullable Object result);
    }

    private final ThreadState thread;
    private final LockOrderPart order;
    private final Coroutine outside = new Coroutine(null);
    private final ArrayDeque<Ending> endings = new ArrayDeque<>();

    private Coroutine running = outside;

    /** How many of the JVM's locks the thread held as the step began. A suspension does not keep those waiting. */
    private int locksBeforeStep;

    /** The thread's own lineage, and what stands in its place during a step. */
    private Lineage ownLineage = Lineage.NONE;

    private Lineage lentLineage = Lineage.NONE;

    /** The site of the call on a Mutex that is under way. */
    private int site;

    /** The library's {@code lock} begins with a {@code tryLock}. */
    private boolean isLocking;

    private boolean showsLocks;

    private Host(ThreadState thread) {
        this.thread = thread;
        this.order = LockOrderPart.of(thread);
        outside.origin = thread.record;
        outside.mayHoldUnseenLocks = thread.mayHoldUnseenLocks;
    }

    static Host of(ThreadState thread) {
        HeldLocks locks = HeldLocks.of(thread);
        if (locks.guest instanceof Host host) {
            return host;
        }
        Host host = new Host(thread);
        locks.guest = host;
        return host;
    }

    /** The application is about to store this Mutex into a field, or else to lock one. */
    void passSite(int number, @Nullable Object stored) {
        String field = LockSite.get(number).field;
        if (field == null) {
            site = number;
        } else if (stored != null) {
            Mutex.of(stored, field);
        }
    }

    void on(CoroutineEvent event, @Nullable Object subject, @Nullable Object detail) {
        switch (event) {
            case RESUME -> endings.push(resume(requireNonNull(subject), detail));
            case LAUNCH -> endings.push(launch(requireNonNull(subject)));
            case START -> start(requireNonNull(subject));
            case FINISH -> finish(requireNonNull(subject));
            case COMPLETE -> complete(requireNonNull(subject));
            case JOIN -> endings.push(join(requireNonNull(subject), detail));
            case WATCH -> watch(subject != null ? new Object[] {subject} : (Object[]) requireNonNull(detail));
            case BLOCK -> endings.push(block(requireNonNull(subject)));
            case LOCK -> endings.push(lock(Mutex.of(requireNonNull(subject)), detail));
            case TRY_LOCK -> endings.push(tryLock(requireNonNull(subject)));
            case SELECT_LOCK -> running.mayHoldUnseenLocks = true;
            case UNLOCK -> Mutex.of(requireNonNull(subject)).unlock(running);
            case RETURNED, THREW -> endings.pop().after(subject);
        }
        showLocks();
    }

    @Override
    protected void nested(Nesting.Taken wanted, ThreadState state) {
        // No Mutex is ever wanted under the library's own locks.
        if (running != outside
                && !Limit.COROUTINES_LOST.reached
                && !wanted.site().owner.name.startsWith("kotlinx.coroutines.")) {
            try {
                Muted.run(() -> {
                    takeLineage();
                    MutexOrder.gotThreadLock(running, ownOf(thread, Integer.MAX_VALUE), wanted, thread);
                    lendLineage();
                });
            } catch (RuntimeException | Error failure) {
                Limit.COROUTINES_LOST.reached = true;
            }
        }
    }

    private Ending resume(Object continuation, @Nullable Object result) {
        Coroutine resumed = Continuations.ownerOf(continuation);
        if (resumed == null) {
            return Ending.NOTHING;
        }
        if (resumed.origin == null) {
            // It has no job, as a suspending main has none.
            descend(resumed);
        }
        resumed.history.settled();
        Ending step = beginStep(resumed);
        Wait wait = resumed.wait;
        resumed.wait = null;
        if (wait instanceof Wait.ForMutex forMutex) {
            WaitingCoroutines.remove(forMutex);
            if (!Shape.isFailure(result)) {
                grant(forMutex);
            }
        }
        return step;
    }

    private Ending launch(Object job) {
        Coroutine child = Continuations.ownerOf(job);
        if (child == null || Shape.of(job).isScope) {
            return Ending.NOTHING;
        }
        descend(child);
        if (Shape.of(job).isBlocking) {
            List<Nesting.Taken> threadLocks = ownOf(thread, locksBeforeStep);
            threadLocks.addAll(running.callersThreadLocks);
            child.callersThreadLocks = threadLocks;
            child.callersHolds = running.allHolds();
            child.mayHoldUnseenLocks = running.mayHoldUnseenLocks;
            child.origin = thread.record;
        } else {
            child.mayHoldUnseenLocks = false;
        }
        running.holds.forEach(hold -> hold.noteLaunch(child));
        return beginStep(child);
    }

    private void descend(Coroutine child) {
        child.origin = running.origin;
        child.test = running.actingFor(thread);
        child.history.follow(fork());
    }

    private void start(Object job) {
        Coroutine started = Continuations.ownerOf(job);
        if (started != null) {
            started.history.follow(fork());
        }
    }

    private Lineage fork() {
        takeLineage();
        return running == outside ? Lineage.cutStretch(thread) : running.history.fork();
    }

    private void finish(Object job) {
        Coroutine owner = Continuations.ownerOf(job);
        if (owner != null) {
            takeLineage();
            owner.history.passTo(job);
            if (!Shape.of(job).isScope) {
                owner.finished = true;
            }
        }
    }

    private void complete(Object job) {
        Coroutine owner = Shape.of(job).isScope ? Continuations.ownerOf(job) : null;
        if (owner != null) {
            owner.history.follow(History.outcomeOf(job));
            lendLineage();
        }
    }

    private Ending join(Object job, @Nullable Object continuation) {
        Coroutine joiner = ownerOfFrame(continuation);
        if (joiner == null) {
            return Ending.NOTHING;
        }
        joiner.history.join(job);
        joiner.wait = new Wait.ForJob(joiner, requireNonNull(continuation), job);
        return result -> {
            if (!Shape.isSuspension(result)) {
                joiner.wait = null;
                joiner.history.settled();
                lendLineage();
            }
        };
    }

    private void watch(Object[] jobs) {
        for (int i = 0; running != outside && i < jobs.length; i++) {
            running.history.join(jobs[i]);
        }
    }

    private Ending block(Object job) {
        Coroutine caller = running;
        caller.wait = new Wait.ForJob(caller, job, job);
        return result -> {
            caller.wait = null;
            if (caller == outside) {
                order.lineage = History.union(Lineage.cutStretch(thread), History.outcomeOf(job));
            } else {
                caller.history.follow(History.outcomeOf(job));
                lendLineage();
            }
        };
    }

    private Ending lock(Mutex mutex, @Nullable Object continuation) {
        LockSite where = takeSite();
        Coroutine waiter = ownerOfFrame(continuation);
        if (waiter == null) {
            // Its resumption would not be seen.
            mutex.isSignal = true;
            return Ending.NOTHING;
        }
        List<Nesting.Taken> threadLocks = thread.locks.size() == 0 ? List.of() : ownOf(thread, locksBeforeStep);
        Wait.ForMutex wait = new Wait.ForMutex(
                waiter, requireNonNull(continuation), mutex, where, waiter.actingFor(thread), threadLocks);
        waiter.wait = wait;
        isLocking = true;
        return result -> {
            isLocking = false;
            if (!Shape.isSuspension(result)) {
                waiter.wait = null;
                if (result != null) {
                    grant(wait);
                }
            } else if (Mode.deadlocks && thread.controlled == null) {
                WaitingCoroutines.add(wait);
            }
        };
    }

    private Ending tryLock(Object mutex) {
        LockSite where = takeSite();
        if (isLocking) {
            isLocking = false;
            return Ending.NOTHING;
        }
        return result -> {
            if (Boolean.TRUE.equals(result)) {
                Mutex.of(mutex).grant(running, where);
            }
        };
    }

    private void grant(Wait.ForMutex wait) {
        takeLineage();
        MutexOrder.gotMutex(wait, thread);
        lendLineage();
        wait.mutex.grant(wait.waiter, wait.site);
    }

    private LockSite takeSite() {
        LockSite taken = LockSite.get(site);
        site = Sites.UNKNOWN;
        // A call of tryLock also leaves word for the JDK's locks, which the next of them must not find.
        HeldLocks.of(thread).lockSite = Sites.UNKNOWN;
        return taken;
    }

    private static @Nullable Coroutine ownerOfFrame(@Nullable Object continuation) {
        return continuation != null && Shape.of(continuation).isFrame ? Continuations.ownerOf(continuation) : null;
    }

    private Ending beginStep(Coroutine next) {
        Coroutine outer = running;
        int outerLocks = locksBeforeStep;
        switchTo(next, thread.locks.size());
        return result -> switchTo(outer, outerLocks);
    }

    private void switchTo(Coroutine next, int locksBefore) {
        takeLineage();
        if (running == outside) {
            ownLineage = order.lineage;
        }
        running = next;
        locksBeforeStep = locksBefore;
        order.lineage = lentLineage = ownLineage;
        lendLineage();
    }

    private void takeLineage() {
        if (running != outside && order.lineage != lentLineage) {
            ownLineage = lentLineage = order.lineage;
            running.history.follow(ownLineage);
        }
    }

    private void lendLineage() {
        if (running != outside) {
            takeLineage();
            order.lineage = lentLineage = History.union(ownLineage, running.history.known());
        }
    }

    private void showLocks() {
        List<Mutex.Hold> holds = running.allHolds();
        List<Nesting.Taken> callers = running.callersThreadLocks;
        boolean any = !holds.isEmpty() || !callers.isEmpty();
        if (any || showsLocks) {
            List<HeldLock> shown = new ArrayList<>(holds.size());
            List<Nesting.Taken> gates = new ArrayList<>(holds.size());
            for (Mutex.Hold hold : holds) {
                gates.add(MutexOrder.asGate(hold.taken()));
                if (!hold.mutex.isSignal) {
                    shown.add(new HeldLock(hold.mutex.identity.label, false));
                }
            }
            callers.forEach(lock -> gates.add(MutexOrder.asGate(lock)));
            become(shown, gates, thread);
            showsLocks = any;
        }
    }

    /** The thread's own locks. Those below the index {@code firstEdge} are only gates. */
    private static List<Nesting.Taken> ownOf(ThreadState thread, int firstEdge) {
        List<Nesting.Taken> taken = new ArrayList<>();
        HeldLocks locks = HeldLocks.of(thread);
        for (int i = 0; i < locks.size(); i++) {
            Hold hold = locks.at(i);
            LockState lock = hold.isHeld() && !hold.repeated ? hold.state(thread) : null;
            if (lock != null && !lock.handedOff) {
                boolean edge = hold.visible && i >= firstEdge;
                taken.add(new Nesting.Taken(
                        Nestings.identityOf(lock), hold.shared, edge, LockSite.get(hold.site), hold.place));
            }
        }
        return taken;
    }
}
