package dev.snag.runtime.party;

import dev.snag.runtime.code.Trace;
import dev.snag.runtime.stack.Stacks;
import dev.snag.runtime.thread.LogicalTime;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import org.jspecify.annotations.Nullable;

/** An exception that ended a thread or one of its tasks: its class and stack, and never its message. */
public final class Failure {
    /** Reading a stack is slow, so a thread whose tasks keep failing has only some read. */
    static final int ALWAYS_WITH_STACK = 64;

    static final long NANOS_BETWEEN_STACKS = 10_000_000;

    public final String type;
    public final Trace trace;
    public final boolean endedThread;

    /** By the clock of {@link PartyLog}. */
    public final long time = LogicalTime.tick();

    private final int number;
    private final long stackNanos;

    private Failure(String type, Trace trace, boolean endedThread, int number, long stackNanos) {
        this.type = type;
        this.trace = trace;
        this.endedThread = endedThread;
        this.number = number;
        this.stackNanos = stackNanos;
    }

    public static void note(ThreadState thread, Throwable thrown, boolean endsThread) {
        PartyLog log = PartyLog.of(thread);
        @Nullable Failure last = log.failure;
        int number = last == null ? 0 : Math.min(last.number + 1, ALWAYS_WITH_STACK);
        long nanos = System.nanoTime();
        String type = thrown.getClass().getName();
        log.failure = last != null
                        && !endsThread
                        && number == ALWAYS_WITH_STACK
                        && nanos - last.stackNanos < NANOS_BETWEEN_STACKS
                ? new Failure(type, Trace.UNKNOWN, false, number, last.stackNanos)
                : new Failure(type, stackOf(thrown, thread), endsThread, number, nanos);
    }

    /** One that is not kept as the thread's latest. */
    static Failure of(Throwable thrown, ThreadState thread) {
        return new Failure(thrown.getClass().getName(), stackOf(thrown, thread), false, 0, 0);
    }

    private static Trace stackOf(Throwable thrown, ThreadState thread) {
        return new Muting<Trace>() {
            @Override
            protected Trace work() {
                try {
                    return Stacks.of(thrown.getStackTrace());
                } catch (RuntimeException overridden) {
                    return Trace.UNKNOWN;
                }
            }
        }.on(thread);
    }
}
