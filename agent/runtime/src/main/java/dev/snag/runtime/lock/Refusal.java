package dev.snag.runtime.lock;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Limit;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.locks.AbstractQueuedLongSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * With {@code onDeadlock=throw}: asks, before a thread blocks, whether that would close a cycle.
 *
 * <p>Each thread publishes what it wants, fences, and then follows holders and their wants. Of two threads that close
 * a cycle at once, at least one therefore sees the other. That walk may see stale state, so it only raises a suspicion.
 * The referee decides, for one thread at a time, and a refused thread withdraws its want before the next is judged: so
 * only one is refused.
 */
public final class Refusal {
    static final ThreadState[] NOBODY = {};

    private static final int MAX_WALK = 64;

    /** The part that lives in the agent's core. */
    public interface Referee {
        /** The exception for a thread whose wait would complete a deadlock, or null. The thread is muted. */
        @Nullable
        RuntimeException judge(ThreadState thread);
    }

    /** Set once, before any hook is live. */
    public static @Nullable Referee referee;

    private Refusal() {}

    /** Call once the wanted hold is pushed. If it throws, the hold is gone. */
    public static void consult(ThreadState thread) {
        int top = thread.locks.size() - 1;
        Hold wanted = HeldLocks.of(thread).at(top);
        if (referee == null || !wanted.visible || wanted.repeated) {
            return;
        }
        try {
            UNSAFE.fullFence();
            if (walk(thread, thread, MAX_WALK) < 0) {
                judge(referee, thread, top);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            // The acquisition goes ahead, and a deadlock is reported as usual.
            Limit.REFUSAL_FAILED.reached = true;
        }
    }

    static void addHolder(LockState lock, ThreadState thread) {
        synchronized (lock) {
            ThreadState[] more = Arrays.copyOf(lock.holders, lock.holders.length + 1);
            more[more.length - 1] = thread;
            lock.holders = lock.handedOff ? NOBODY : more;
        }
    }

    static void removeHolder(LockState lock, ThreadState thread) {
        synchronized (lock) {
            ThreadState[] holders = lock.holders;
            for (int i = 0; i < holders.length; i++) {
                if (holders[i] == thread) {
                    ThreadState[] fewer = Arrays.copyOf(holders, holders.length - 1);
                    System.arraycopy(holders, i + 1, fewer, i, fewer.length - i);
                    lock.holders = fewer;
                    return;
                }
            }
        }
    }

    private static synchronized void judge(Referee judging, ThreadState thread, int top) {
        RuntimeException refusal = new Muting<Optional<RuntimeException>>() {
            @Override
            protected Optional<RuntimeException> work() {
                return Optional.ofNullable(judging.judge(thread));
            }
        }.on(thread).orElse(null);
        if (refusal != null) {
            HeldLocks.of(thread).remove(top);
            thread.activity.moves++;
            throw refusal;
        }
    }

    /** Returns the budget that is left, or a negative number if {@code from} may be waiting for {@code origin}. */
    private static int walk(ThreadState from, ThreadState origin, int budget) {
        Hold wanted = HeldLocks.of(from).suspended != null
                ? HeldLocks.of(from).suspended
                : HeldLocks.of(from).get(from.locks.size() - 1);
        LockState lock = wanted == null ? null : wanted.lock;
        if (wanted == null
                || lock == null
                || (wanted != HeldLocks.of(from).suspended && wanted.status() != Hold.Status.WANTED)) {
            return from.activity.awaited() != null ? -1 : budget;
        }
        // Readers do not wait for each other, but through a writer that is queued between them.
        if (wanted.shared && !hasQueue(wanted.target) && lock.holders.length != 1) {
            return budget;
        }
        int left = budget - 1;
        for (ThreadState holder : lock.holders) {
            if (left < 0
                    || (holder == origin
                            && (from != origin || !wanted.shared || lock.kind == LockState.Kind.STAMPED))) {
                return -1;
            }
            if (holder != from) {
                left = walk(holder, origin, left);
            }
        }
        return left;
    }

    private static boolean hasQueue(@Nullable Object sync) {
        return sync instanceof AbstractQueuedSynchronizer queue
                ? queue.hasQueuedThreads()
                : !(sync instanceof AbstractQueuedLongSynchronizer longQueue) || longQueue.hasQueuedThreads();
    }
}
