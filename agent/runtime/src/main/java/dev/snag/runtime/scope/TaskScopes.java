package dev.snag.runtime.scope;

import dev.snag.runtime.Limit;
import dev.snag.runtime.thread.Attribution;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import dev.snag.runtime.util.WeakIdentityTable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Hooks that carry a scope from the thread that submits a task to the one that runs it. */
public final class TaskScopes {
    private static final WeakIdentityTable<Submitters> SUBMITTERS = new WeakIdentityTable<>();
    private static final Object NO_SCOPE = new Object();

    private TaskScopes() {}

    public static void submitting(@Nullable Object task) {
        try {
            if (Attribution.isInUse() && task != null) {
                ThreadState thread = Threads.current();
                if (!thread.muted) {
                    SUBMITTERS.putIfAbsent(task, new Submitters()).add(thread.record.scope);
                }
            }
        } catch (OutOfMemoryError noMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    /** The task went straight to a new worker, which no fetch will follow. */
    public static void handedOver(@Nullable Object task) {
        Submitters submitters = Attribution.isInUse() && task != null ? SUBMITTERS.get(task) : null;
        if (submitters != null) {
            submitters.withdraw(Threads.current().record.scope);
        }
    }

    /** A pool's worker turns to its next task, or with null to none. */
    public static void fetched(@Nullable Object task) {
        if (Attribution.isInUse()) {
            Submitters submitters = task == null ? null : SUBMITTERS.get(task);
            Scopes.enter(Threads.current(), submitters == null ? null : submitters.next());
        }
    }

    /**
     * A fork-join task starts, perhaps in the middle of another. One that was never submitted is part of its caller.
     * Returns what to pass to {@link #finished}.
     */
    public static @Nullable Object starting(Object task) {
        Submitters submitters = Attribution.isInUse() ? SUBMITTERS.get(task) : null;
        if (submitters == null) {
            return null;
        }
        ThreadState thread = Threads.current();
        Scope outer = thread.record.scope;
        Scopes.enter(thread, submitters.next());
        return outer != null ? outer : NO_SCOPE;
    }

    public static void finished(@Nullable Object outer) {
        if (outer != null) {
            Scopes.enter(Threads.current(), outer instanceof Scope scope ? scope : null);
        }
    }

    /** One task object can be queued many times, by several tests. Pools take tasks in about that order. */
    private static final class Submitters {
        private static final int MAX_WAITING = 256;

        private @Nullable Scope[] waiting = new Scope[1];
        private int count;
        private @Nullable Scope latest;

        synchronized void add(@Nullable Scope scope) {
            // What a finished test submitted and no worker fetched was most likely rejected or cancelled.
            while (count == MAX_WAITING || (count > 0 && isOver(waiting[0]))) {
                next();
            }
            if (count == waiting.length) {
                waiting = Arrays.copyOf(waiting, count * 2);
            }
            waiting[count++] = scope;
        }

        synchronized void withdraw(@Nullable Scope scope) {
            for (int i = count - 1; i >= 0; i--) {
                if (waiting[i] == scope) {
                    System.arraycopy(waiting, i + 1, waiting, i, --count - i);
                    return;
                }
            }
        }

        /** A periodic task runs more often than it was submitted, and stays with its latest submitter. */
        synchronized @Nullable Scope next() {
            if (count > 0) {
                latest = waiting[0];
                System.arraycopy(waiting, 1, waiting, 0, --count);
            }
            return latest;
        }

        private static boolean isOver(@Nullable Scope scope) {
            return scope != null && !scope.isOpen();
        }
    }
}
