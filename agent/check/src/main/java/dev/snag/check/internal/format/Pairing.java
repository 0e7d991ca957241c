package dev.snag.check.internal.format;

import dev.snag.check.Call;
import dev.snag.check.Operation;
import dev.snag.check.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Pairs the invocations and responses of a file into operations. An event's time is its number in the file. */
final class Pairing {
    /** An operation as far as it has been read. */
    static final class Invocation {
        final String thread;
        final int line;
        Call call;

        private final long invoked;
        private long returned = Long.MAX_VALUE;
        private boolean happened = true;
        Outcome outcome = Outcome.unknown();

        private Invocation(String thread, Call call, int line, long invoked) {
            this.thread = thread;
            this.call = call;
            this.line = line;
            this.invoked = invoked;
        }
    }

    private final List<Invocation> invocations = new ArrayList<>();
    private final Map<String, Invocation> open = new HashMap<>();
    private long time;

    Invocation invoke(String thread, Call call, int line) throws Malformed {
        Invocation invocation = new Invocation(thread, call, line, time++);
        Invocation unanswered = open.put(thread, invocation);
        if (unanswered != null) {
            throw new Malformed(
                    line,
                    "thread " + Malformed.quote(thread) + " invokes an operation while its last, from line "
                            + unanswered.line + ", has had no response");
        }
        invocations.add(invocation);
        return invocation;
    }

    /** Frees the thread. Its operation stays pending unless it is then completed or undone. */
    Invocation close(String thread, int line) throws Malformed {
        Invocation invocation = open.remove(thread);
        if (invocation == null) {
            throw new Malformed(line, "thread " + Malformed.quote(thread) + " has a response with no invocation");
        }
        return invocation;
    }

    void complete(Invocation invocation, Outcome outcome) {
        invocation.outcome = outcome;
        invocation.returned = time++;
    }

    /** The operation is known to have had no effect, and tells nothing. */
    void undo(Invocation invocation) {
        invocation.happened = false;
    }

    boolean isEmpty() {
        return invocations.isEmpty();
    }

    List<Invocation> invocations() {
        return invocations;
    }

    List<Operation> all() {
        return invocations.stream()
                .filter(each -> each.happened)
                .map(each -> new Operation(each.thread, each.call, each.outcome, each.invoked, each.returned))
                .toList();
    }
}
