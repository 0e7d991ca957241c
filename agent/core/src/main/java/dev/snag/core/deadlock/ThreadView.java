package dev.snag.core.deadlock;

import dev.snag.core.finding.LockNames;
import dev.snag.runtime.Limit;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.lock.Hold;
import dev.snag.runtime.lock.HomeMadeCall;
import dev.snag.runtime.lock.LockState;
import dev.snag.runtime.stack.Stacks;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import dev.snag.runtime.util.InstanceFields;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A copy of what one thread held and waited for at one moment. It can be trusted if the thread {@link #isUnmoved}. */
final class ThreadView {
    /** A copy of one hold. */
    record Held(
            Object target,
            @Nullable LockState lock,
            boolean monitor,
            boolean shared,
            boolean nested,
            int site,
            int place,
            int moves) {
        static @Nullable Held of(@Nullable Hold hold) {
            Object target = hold == null ? null : hold.target;
            LockState lock = hold == null ? null : hold.lock;
            return hold == null || target == null || (lock == null && !hold.monitor)
                    ? null
                    : new Held(target, lock, hold.monitor, hold.shared, hold.nested, hold.site, hold.place, hold.moves);
        }

        String name(LockNames names) {
            return names.of((lock != null ? lock : LockState.ofMonitor(target, Threads.current(), site)).label);
        }

        Trace trace() {
            return Hold.trace(site, place);
        }
    }

    final ThreadState state;
    final int moves;
    final Thread.State jvmState;

    /** Without those that it has given up in {@code wait} or {@code await}. */
    final List<Held> holds = new ArrayList<>();

    /** The lock that it is acquiring with no time-out, or must take back. */
    final @Nullable Held wanted;

    final boolean suspended;
    final @Nullable Object awaited;

    /** For a wait that no hook counts: whether the JVM still shows the same one. */
    BooleanSupplier recheck = () -> true;

    ThreadView(ThreadState state) {
        this.state = state;
        moves = state.activity.moves;
        VarHandle.acquireFence();
        jvmState = state.controlled != null ? state.controlled.state() : state.thread.getState();
        awaited = state.activity.awaited();
        HeldLocks locks = HeldLocks.of(state);
        Held waitedOn = Held.of(locks.suspended);
        Held acquiring = null;
        for (int i = 0; i < locks.size(); i++) {
            Hold hold = locks.get(i);
            Held copy = Held.of(hold);
            if (hold == null || copy == null) {
                continue;
            }
            acquiring = hold.status() == Hold.Status.WANTED ? copy : null;
            boolean givenUp = waitedOn != null && waitedOn.target == copy.target && waitedOn.monitor == copy.monitor;
            if (hold.status() == Hold.Status.HELD && !givenUp && isReliable(copy)) {
                holds.add(copy);
            }
        }
        suspended = waitedOn != null;
        wanted = suspended ? waitedOn : acquiring;
    }

    /** Whether the thread may be in a wait that has no time-out, as far as its own state tells. */
    static boolean hasPublishedWait(ThreadState thread) {
        HeldLocks locks = HeldLocks.of(thread);
        Hold top = locks.get(thread.locks.size() - 1);
        return locks.suspended != null
                || thread.activity.awaited() != null
                || (top != null && top.status() == Hold.Status.WANTED);
    }

    boolean isParked() {
        return jvmState == Thread.State.WAITING;
    }

    boolean isUnmoved() {
        VarHandle.acquireFence();
        return state.activity.moves == moves && recheck.getAsBoolean();
    }

    Trace stack() {
        Trace stack = Stacks.of(StacksBeforeAttach.stackOf(state.thread));
        return awaited instanceof HomeMadeCall call ? withoutInsides(call, stack) : stack;
    }

    /** A hook that overflowed the stack may have left a hold behind. */
    private boolean isReliable(Held hold) {
        if (hold.monitor) {
            return state.unwoundMonitors == 0;
        }
        return hold.lock != null
                && !hold.lock.handedOff
                && (!Limit.ORDERING_LOST.reached
                        || InstanceFields.reference(hold.target, "exclusiveOwnerThread") == state.thread);
    }

    /** The stack from the annotated method down: what lies above it changes as the thread spins. */
    private static Trace withoutInsides(HomeMadeCall call, Trace stack) {
        StackTraceElement own = Sites.get(call.method).frame();
        List<StackTraceElement> frames = stack.frames();
        for (int i = 0; i < frames.size(); i++) {
            if (frames.get(i).getClassName().equals(own.getClassName())
                    && frames.get(i).getMethodName().equals(own.getMethodName())) {
                return new Trace(frames.subList(i, frames.size()), stack.complete());
            }
        }
        return stack;
    }
}
