package dev.snag.check;

import dev.snag.check.internal.ThreadLog;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Records what any number of threads do to one object.
 *
 * <pre>{@code
 * recorder.call(Call.of("offer", 7), () -> queue.offer(7));
 * }</pre>
 *
 * <p>Recording takes no lock and makes no happens-before edge between the recorded threads, so it neither serialises
 * their operations nor hides their races from the agent. Results must be values that do not change afterwards, not views.
 */
public final class Recorder {
    /*
     * Each thread writes a log of its own. The logs are linked by a compare-and-set in plain mode, which is atomic but
     * orders nothing. A reader may rely on a link all the same, because it leads to final fields only.
     */

    /** An operation with a result. */
    @FunctionalInterface
    public interface Body<T extends @Nullable Object, X extends Exception> {
        T run() throws X;
    }

    /** An operation without one. */
    @FunctionalInterface
    public interface Action<X extends Exception> {
        void run() throws X;
    }

    private record Link(ThreadLog log, @Nullable Link next) {}

    private final long origin = System.nanoTime();
    private final AtomicReference<@Nullable Link> logs = new AtomicReference<>();

    @SuppressWarnings("ThreadLocalUsage") // Each recorder has logs of its own.
    private final ThreadLocal<ThreadLog> ownLog = ThreadLocal.withInitial(this::register);

    /** A recorder with an empty history. */
    public Recorder() {}

    /** Runs {@code body} as this call by the current thread, and passes on what it returns or throws. */
    public <T extends @Nullable Object, X extends Exception> T call(Call call, Body<T, X> body) throws X {
        return ownLog.get().record(call, body);
    }

    /** Like {@link #call}, with null as the result. */
    @SuppressWarnings("NullAway") // It does not follow a nullable type argument.
    public <X extends Exception> void run(Call call, Action<X> action) throws X {
        this.<@Nullable Void, X>call(call, () -> {
            action.run();
            return null;
        });
    }

    /** The history up to this moment. It may be taken while threads are running: their operations are then pending. */
    public History history() {
        long now = System.nanoTime() - origin;
        Deque<ThreadLog> oldestFirst = new ArrayDeque<>();
        for (Link link = logs.get(); link != null; link = link.next) {
            oldestFirst.addFirst(link.log);
        }
        return ThreadLog.merge(oldestFirst, now);
    }

    private ThreadLog register() {
        ThreadLog log = new ThreadLog(Thread.currentThread().getName(), origin);
        Link first;
        do {
            first = logs.getPlain();
        } while (!logs.weakCompareAndSetPlain(first, new Link(log, first)));
        return log;
    }
}
