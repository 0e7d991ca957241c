package dev.snag.runtime.party;

import dev.snag.runtime.Vm;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.InstanceFields;
import dev.snag.runtime.util.WeakIdentityTable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * The futures that a task or stage had in its hands when it failed, or was skipped because its source had failed. If one
 * of them is never completed, that exception is the likely cause.
 */
public final class DroppedFutures {
    private static final int MAX_OBJECTS = 128;

    private static final WeakIdentityTable<Cause[]> CAUSES = new WeakIdentityTable<>();

    /** The thread that ran the task, and how the task ended. */
    public record Cause(PartyLog thread, Failure failure) {}

    private DroppedFutures() {}

    /** Looks for futures within {@code depth} references of the task. A thread whose tasks keep failing has only some searched. */
    public static void note(Object task, int depth, Throwable thrown, ThreadState thread) {
        PartyLog log = PartyLog.of(thread);
        long now = System.nanoTime();
        if (log.searches == Failure.ALWAYS_WITH_STACK && now - log.searchNanos < Failure.NANOS_BETWEEN_STACKS) {
            return;
        }
        log.searches = Math.min(log.searches + 1, Failure.ALWAYS_WITH_STACK);
        log.searchNanos = now;
        List<Object> futures = new Muting<List<Object>>() {
            @Override
            protected List<Object> work() {
                return futuresNear(task, depth);
            }
        }.on(thread);
        if (!futures.isEmpty()) {
            Throwable inner = thrown.getClass() == CompletionException.class ? thrown.getCause() : null;
            Cause cause = new Cause(log, Failure.of(inner != null ? inner : thrown, thread));
            for (Object future : futures) {
                CAUSES.putIfAbsent(future, new Cause[1])[0] = cause;
            }
        }
    }

    /** The latest. */
    public static @Nullable Cause causeOf(Object future) {
        Cause[] slot = CAUSES.get(future);
        return slot == null ? null : slot[0];
    }

    /** It goes through the application's objects and the JDK's tasks, and through no other part of the JDK. */
    private static List<Object> futuresNear(Object task, int depth) {
        List<Object> futures = new ArrayList<>();
        List<Object> reached = new ArrayList<>(List.of(task));
        for (int level = 0, next = 0; level < depth; level++) {
            for (int end = reached.size(); next < end; next++) {
                Object holder = reached.get(next);
                for (InstanceFields.Slot field : InstanceFields.of(holder)) {
                    Object part = field.in(holder);
                    if (part instanceof Future) {
                        futures.add(part);
                    } else if (part != null && reached.size() < MAX_OBJECTS && leadsOn(part)) {
                        reached.add(part);
                    }
                }
            }
        }
        return futures;
    }

    private static boolean leadsOn(Object part) {
        return !(part instanceof Thread || part instanceof ClassLoader)
                && (part instanceof Runnable || part instanceof Callable || !Vm.isJdk(part.getClass()));
    }
}
