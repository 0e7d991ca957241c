package dev.snag.check.internal.format;

import static java.util.Objects.requireNonNull;

import dev.snag.check.Call;
import dev.snag.check.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What Jepsen's events mean, in either of its formats.
 *
 * <p>An event has one value, which is the argument of a write but the result of a read, so this goes by the operation's
 * name. {@code :info} leaves an operation pending. {@code :fail} says that it had no effect; for a {@code :cas} that
 * gives no other reason, that is because the register held another value.
 */
final class JepsenEvents {
    /** One event. {@code key} is null if it has none. */
    record Entry(
            String process,
            String type,
            String function,
            @Nullable Object key,
            @Nullable Object value,
            boolean hasError,
            int line) {}

    static final String NEMESIS = ":nemesis";

    private static final Set<String> READS = Set.of("read", "get", "dequeue", "poll", "pop", "peek", "size");

    /** Their responses repeat the argument, and have no result. */
    private static final Set<String> WRITES = Set.of("write", "set", "put", "append", "enqueue", "push");

    /** Their responses do the same, unless they say true or false. */
    private static final Set<String> ATTEMPTS = Set.of("add", "offer", "increment", "decrement", "cas");

    private final List<Entry> entries = new ArrayList<>();

    void add(Entry entry) throws Malformed {
        if (!Set.of("invoke", "ok", "fail", "info").contains(entry.type)) {
            throw new Malformed(
                    entry.line,
                    "the type " + Malformed.quote(entry.type) + " is none of :invoke, :ok, :fail and :info");
        }
        entries.add(entry);
    }

    void pairInto(Pairing operations) throws Malformed {
        boolean tuples = hasKeysInValues();
        Map<String, Entry> invocations = new HashMap<>();
        for (Entry written : entries) {
            Entry entry = tuples ? withKeyFromValue(written) : written;
            if (entry.type.equals("invoke")) {
                operations.invoke(entry.process, callOf(entry), entry.line);
                invocations.put(entry.process, entry);
            } else {
                Pairing.Invocation operation = operations.close(entry.process, entry.line);
                respond(requireNonNull(invocations.get(entry.process)), entry, operation, operations);
            }
        }
    }

    /** Tests of independent keys write each value as [key value]. A read's invocation or a cas gives that away. */
    private boolean hasKeysInValues() {
        List<Entry> invocations =
                entries.stream().filter(entry -> entry.type.equals("invoke")).toList();
        return invocations.stream().allMatch(entry -> entry.key == null && pairIn(entry.value) != null)
                && invocations.stream().anyMatch(entry -> {
                    Object second = requireNonNull(pairIn(entry.value)).get(1);
                    return READS.contains(entry.function)
                            ? second == null
                            : entry.function.equals("cas") && pairIn(second) != null;
                });
    }

    private static Entry withKeyFromValue(Entry entry) throws Malformed {
        List<?> pair = pairIn(entry.value);
        if (pair == null && entry.type.equals("ok")) {
            throw new Malformed(
                    entry.line, "the value " + Malformed.quote(entry.value) + " is not [key value] like the others");
        }
        return pair == null
                ? entry
                : new Entry(
                        entry.process,
                        entry.type,
                        entry.function,
                        pair.get(0),
                        pair.get(1),
                        entry.hasError,
                        entry.line);
    }

    private static Call callOf(Entry entry) throws Malformed {
        List<@Nullable Object> arguments = new ArrayList<>();
        if (entry.key != null) {
            arguments.add(entry.key);
        }
        if (entry.function.equals("cas")) {
            List<?> pair = pairIn(entry.value);
            if (pair == null) {
                throw new Malformed(
                        entry.line, ":cas needs [old new] as its value, not " + Malformed.quote(entry.value));
            }
            arguments.addAll(pair);
        } else if (WRITES.contains(entry.function) || (entry.value != null && !READS.contains(entry.function))) {
            arguments.add(entry.value);
        }
        return new Call(entry.function, arguments);
    }

    private static void respond(Entry invocation, Entry response, Pairing.Invocation operation, Pairing operations)
            throws Malformed {
        String function = invocation.function;
        if (!response.function.equals(function) || (response.key != null && !response.key.equals(invocation.key))) {
            throw new Malformed(
                    response.line,
                    "this response has another operation or key than its invocation on line " + invocation.line);
        }
        boolean isCas = function.equals("cas");
        if (response.type.equals("ok")) {
            boolean echoes =
                    WRITES.contains(function) || (ATTEMPTS.contains(function) && !(response.value instanceof Boolean));
            operations.complete(
                    operation,
                    !echoes ? Outcome.returned(response.value) : isCas ? Outcome.returned(true) : Outcome.unknown());
        } else if (response.type.equals("fail")
                && isCas
                && !response.hasError
                && Objects.equals(response.value, invocation.value)) {
            operations.complete(operation, Outcome.returned(false));
        } else if (response.type.equals("fail")) {
            operations.undo(operation);
        }
    }

    private static @Nullable List<?> pairIn(@Nullable Object value) {
        return value instanceof List<?> list && list.size() == 2 ? list : null;
    }
}
