package dev.snag.runtime.lock;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.code.CallContext;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.stack.Keeper;
import dev.snag.runtime.stack.Places;
import dev.snag.runtime.state.ClassLayout;
import dev.snag.runtime.thread.ThreadState;
import jdk.internal.vm.annotation.DontInline;

/** The life of a hold, for monitors and {@code Lock}s alike: wanted, granted, perhaps suspended, released. */
public final class Acquisitions {
    private Acquisitions() {}

    public static void wantMonitor(Object monitor, ThreadState thread, long context, int site) {
        dropUnwound(thread);
        Hold hold = HeldLocks.of(thread).prepare(monitor, true, false, site);
        Role role = Sites.get(site).owner.role;
        hold.rested = isResting(hold, thread);
        if (hold.lock == null && role.orders() && needsState(hold, role, thread)) {
            hold.lock = LockState.ofMonitor(monitor, thread, site);
        }
        // The JDK keeps Hashtables and Vectors of its own. A StringBuffer is too short-lived to be worth asking about.
        if (role == Role.SHARED && hold.lock != null && !(monitor instanceof StringBuffer)) {
            Role owner = ownerOf(hold.lock, monitor, thread);
            role = owner.orders() ? role : owner;
        }
        want(hold, role, Hold.Status.WANTED, thread, context);
    }

    /** At the start of one of the JDK's lock methods. */
    public static void wantLock(Object sync, Object lock, boolean shared, boolean blocking, ThreadState thread) {
        dropUnwound(thread);
        HeldLocks locks = HeldLocks.of(thread);
        int site = locks.lockSite;
        long context = site == Sites.UNKNOWN ? thread.context << CallContext.SHIFT : locks.lockContext;
        locks.lockSite = Sites.UNKNOWN;
        Hold hold = locks.prepare(sync, false, shared, site);
        LockState state = hold.lock != null ? hold.lock : LockState.ofLock(sync, lock, thread, site);
        hold.lock = state;
        // A stamped lock is not reentrant: each of its holds stands alone.
        hold.repeated &= state.kind != LockState.Kind.STAMPED;
        hold.rested = isResting(hold, thread);
        Role role = site == Sites.UNKNOWN ? ownerOf(state, lock, thread) : Sites.get(site).owner.role;
        want(hold, role, blocking ? Hold.Status.WANTED : Hold.Status.TRIED, thread, context);
    }

    /** The thread has got the lock that it wanted last. */
    public static void granted(ThreadState thread) {
        HeldLocks locks = HeldLocks.of(thread);
        Hold hold = locks.at(locks.size() - 1);
        LockState lock = hold.lock;
        if (lock != null && !hold.repeated && !hold.dormant) {
            if (Mode.races) {
                lock.acquire(thread, hold.shared);
            }
            if (Mode.deadlocks && hold.visible) {
                noteGrant(hold, lock, thread);
            }
        }
        if (hold.dormant) {
            thread.wakeLocksIfDue();
            thread.ranApplication = false;
        }
        if (Refusal.referee != null && lock != null && !hold.repeated) {
            Refusal.addHolder(lock, thread);
        }
        locks.granted(hold);
        if (lock != null && lock.handedOff) {
            locks.remove(locks.size() - 1);
        }
    }

    /** The attempt on the lock that the thread wanted last has failed. */
    public static void refused(ThreadState thread) {
        HeldLocks locks = HeldLocks.of(thread);
        Hold hold = locks.at(locks.size() - 1);
        if (Mode.deadlocks && hold.visible && hold.lock != null && hold.status() == Hold.Status.TRIED) {
            if (locks.failedTries == null) {
                locks.failedTries = new FailedTries();
            }
            locks.failedTries.failed(hold.lock, hold, thread);
        }
        locks.remove(locks.size() - 1);
    }

    /** Before the thread leaves the monitor that it entered last. */
    public static void exitMonitor(ThreadState thread) {
        dropUnwound(thread);
        release(HeldLocks.of(thread).indexOfLatestMonitor(), thread);
    }

    /** Returns false if the thread does not hold the lock. */
    public static boolean unlock(Object sync, boolean shared, ThreadState thread) {
        int index = HeldLocks.of(thread).indexOf(sync, false, shared);
        release(index, thread);
        return index >= 0;
    }

    /** Before {@code wait} or {@code await} gives up every hold of the lock. Returns whether there is one. */
    public static boolean suspend(Object target, boolean monitor, ThreadState thread, int site) {
        dropUnwound(thread);
        thread.wakeLocksIfDue();
        HeldLocks locks = HeldLocks.of(thread);
        for (int i = 0; i < locks.size(); i++) {
            Hold hold = locks.at(i);
            if (hold.target == target && hold.monitor == monitor && !hold.shared) {
                if (Mode.races && hold.lock != null && !hold.dormant) {
                    hold.lock.release(thread, false);
                }
                thread.activity.moves++;

                locks.suspendedSite = site;
                locks.suspended = hold;
                return true;
            }
        }
        return false;
    }

    /** After {@code wait} or {@code await} has taken the lock back, however it ends. */
    public static void resume(ThreadState thread) {
        try {
            HeldLocks locks = HeldLocks.of(thread);
            Hold hold = locks.suspended;
            if (hold == null) {
                return;
            }
            locks.suspended = null;
            thread.activity.moves++;
            LockState lock = hold.visible && thread.locks.size() > 1 ? hold.state(thread) : hold.lock;
            if (lock != null && !hold.dormant) {
                if (Mode.races) {
                    lock.acquire(thread, false);
                }
                if (Mode.deadlocks && hold.visible) {
                    lock.noteHolder(thread);
                    Nestings.record(hold, lock, locks.suspendedSite, 0, thread);
                }
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    /** Calls that no rewritten code made have one site between them, which therefore never rests. */
    private static boolean isResting(Hold hold, ThreadState thread) {
        return hold.site != Sites.UNKNOWN && !hold.repeated && !Gate.admitsLock(Sites.get(hold.site), thread);
    }

    /** Without races to detect, most monitors are only ever held alone, and that needs no state of theirs. */
    private static boolean needsState(Hold monitor, Role role, ThreadState thread) {
        if (Mode.races || Refusal.referee != null) {
            return true;
        }
        if (!role.isVisible() || monitor.repeated || monitor.target == null) {
            return false;
        }
        return (role == Role.SHARED && !(monitor.target instanceof StringBuffer))
                || (!monitor.rested
                        && ((HeldLocks.of(thread).holdsVisible() && Nestings.hasRoom(monitor.site))
                                || ClassLayout.of(monitor.target.getClass()).madeUnderLock));
    }

    private static void want(Hold hold, Role role, Hold.Status status, ThreadState thread, long context) {
        hold.visible = role.isVisible();
        if (hold.repeated && role.orders()) {
            // The application locks what the JDK has locked for it, such as System.out, or a pipe locks for a reader on
            // it.
            thread.locks.wake(thread);
        } else if (!hold.repeated) {
            hold.dormant = !role.orders();
            if (Mode.races && Mode.deadlocks && hold.visible && !hold.rested) {
                hold.place = Places.numberOf(thread, context, hold.site);
            }
        }
        hold.moves = thread.activity.moves++;
        UNSAFE.storeFence();
        HeldLocks.of(thread).push(hold, status);
    }

    private static void noteGrant(Hold hold, LockState lock, ThreadState thread) {
        lock.noteHolder(thread);
        LockBirth birth = lock.birth;
        if (birth != null && birth.maker() != thread.record.id) {
            lock.birth = null;
        }
        HeldLocks locks = HeldLocks.of(thread);
        if (locks.failedTries != null) {
            locks.failedTries.succeeded(lock);
        }
        if (locks.holdsVisible()
                && !hold.nested
                && !hold.rested
                && hold.status() == Hold.Status.WANTED
                && Nestings.hasRoom(hold.site)) {
            Nestings.record(hold, lock, hold.site, hold.place, thread);
        }
    }

    private static void release(int index, ThreadState thread) {
        if (index >= 0) {
            thread.wakeLocksIfDue();
            HeldLocks locks = HeldLocks.of(thread);
            Hold hold = locks.at(index);
            if (Mode.races && hold.lock != null && hold.isHeld() && !hold.repeated && !hold.dormant) {
                hold.lock.release(thread, hold.shared);
            }
            if (Refusal.referee != null && hold.lock != null && hold.isHeld() && !hold.repeated) {
                Refusal.removeHolder(hold.lock, thread);
            }
            locks.remove(index);
        }
    }

    /** Forgets the monitors that the thread has left without their hook. */
    public static void dropUnwound(ThreadState thread) {
        while (thread.unwoundMonitors > 0) {
            HeldLocks locks = HeldLocks.of(thread);
            int index = locks.indexOfLatestMonitor();
            if (index >= 0) {
                Hold hold = locks.at(index);
                if (hold.isHeld() && !hold.repeated && !hold.dormant) {
                    Limit.ORDERING_LOST.reached = true;
                }
                locks.remove(index);
            }
            thread.unwoundMonitors--;
        }
    }

    @DontInline
    private static Role ownerOf(LockState state, Object lock, ThreadState thread) {
        Keeper owner = state.owner;
        if (owner == null) {
            state.owner = owner = new Keeper(lock, thread);
        }
        return owner.role(thread);
    }
}
