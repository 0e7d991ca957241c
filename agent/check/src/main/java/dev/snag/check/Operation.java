package dev.snag.check;

import static java.util.Objects.requireNonNull;

import dev.snag.check.internal.Text;

/**
 * One call by one thread, from its invocation to its response. Times are in any unit, on one clock for all threads. An
 * operation precedes another if it returned strictly before the other was invoked.
 *
 * @param thread a name that no other thread of the history has
 * @param returned the time of the response, or {@link Long#MAX_VALUE} if it is {@linkplain #isPending pending}
 */
public record Operation(String thread, Call call, Outcome outcome, long invoked, long returned) {
    /** Refuses a response before the invocation, and a result without a response. */
    public Operation {
        requireNonNull(thread, "thread");
        requireNonNull(call, "call");
        requireNonNull(outcome, "outcome");
        if (returned < invoked) {
            throw new IllegalArgumentException(
                    call + " returned at " + returned + ", before its invocation at " + invoked);
        }
        if (returned == Long.MAX_VALUE && !(outcome instanceof Outcome.Unknown)) {
            throw new IllegalArgumentException(call + " is pending, so its outcome must be unknown");
        }
    }

    /** An operation that got no response. */
    public static Operation pending(String thread, Call call, long invoked) {
        return new Operation(thread, call, Outcome.unknown(), invoked, Long.MAX_VALUE);
    }

    /** Whether it got no response. It may then take effect at any time after its invocation, or never. */
    public boolean isPending() {
        return returned == Long.MAX_VALUE;
    }

    @Override
    public String toString() {
        return Text.printable(thread) + ": " + Text.of(this);
    }
}
