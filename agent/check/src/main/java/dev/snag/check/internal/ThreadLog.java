package dev.snag.check.internal;

import static java.util.Objects.requireNonNull;

import dev.snag.check.Call;
import dev.snag.check.History;
import dev.snag.check.Operation;
import dev.snag.check.Outcome;
import dev.snag.check.Recorder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The operations of one thread, with times from {@link System#nanoTime}. A shared counter would order the threads; the
 * clock does not.
 *
 * <p>Only the thread writes. Its volatile writes are acquired by whoever takes the history, and by no recorded thread.
 */
public final class ThreadLog {
    private record Entry(Operation operation, @Nullable Entry earlier) {}

    private final String thread;
    private final long origin;

    /** The running operation, as a pending one, or else the last. The constructor must not write this: see Recorder. */
    private volatile @Nullable Entry latest;

    /** Times count from {@code origin}, a reading of the clock that all logs of one history share. */
    public ThreadLog(String thread, long origin) {
        this.thread = thread;
        this.origin = origin;
    }

    public <T extends @Nullable Object, X extends Exception> T record(Call call, Recorder.Body<T, X> body) throws X {
        Entry earlier = latest;
        if (earlier != null && earlier.operation.isPending()) {
            throw new IllegalStateException("cannot record " + call + " inside " + earlier.operation.call());
        }
        long invoked = now();
        // On a coarse clock, a tie would lose the thread's own order.
        while (earlier != null && invoked <= earlier.operation.returned()) {
            invoked = now();
        }
        Entry running = new Entry(Operation.pending(thread, call, invoked), earlier);
        latest = running;
        T result;
        try {
            result = body.run();
        } catch (Throwable thrown) {
            finish(running, Outcome.threw(thrown.getClass()));
            throw thrown;
        }
        finish(running, Outcome.returned(result));
        return result;
    }

    /**
     * The history as of {@code time}, which the caller has read before. Whatever came later is left out, or else a
     * log read late could show the effect of an operation that a log read early does not have.
     */
    public static History merge(Collection<ThreadLog> logs, long time) {
        List<Operation> operations = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (ThreadLog log : logs) {
            String name = log.thread;
            for (int number = names.size() + 1; !names.add(name); number++) {
                name = log.thread + "#" + number;
            }
            for (Entry entry = log.latest; entry != null; entry = entry.earlier) {
                Operation seen = entry.operation;
                if (seen.returned() <= time) {
                    operations.add(new Operation(name, seen.call(), seen.outcome(), seen.invoked(), seen.returned()));
                } else if (seen.invoked() <= time) {
                    operations.add(Operation.pending(name, seen.call(), seen.invoked()));
                }
            }
        }
        return History.of(operations);
    }

    private void finish(Entry running, Outcome outcome) {
        // A volatile write and read: the operation's last store must leave the core before the clock is read.
        latest = running;
        Operation begun = requireNonNull(latest).operation;
        latest = new Entry(new Operation(thread, begun.call(), outcome, begun.invoked(), now()), running.earlier);
    }

    private long now() {
        return System.nanoTime() - origin;
    }
}
