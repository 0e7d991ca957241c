package dev.snag.check.internal.stress;

import dev.snag.check.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one run does to a new object: some calls alone, then each thread's calls at once, then some alone again. */
public record Scenario<T>(List<Invocation<T>> before, List<List<Invocation<T>>> threads, List<Invocation<T>> after) {
    /** The name of the thread that makes the calls before and after. */
    static final String MAIN = "main";

    private static final int MAX_BEFORE = 4;
    private static final int AFTER = 3;
    private static final int MAX_LINE = 300;

    public static <T> Scenario<T> random(
            List<Function<Random, Invocation<T>>> operations, int threads, int perThread, Random random) {
        IntFunction<List<Invocation<T>>> draw = count -> IntStream.range(0, count)
                .mapToObj(i -> operations.get(random.nextInt(operations.size())).apply(random))
                .toList();
        return new Scenario<>(
                draw.apply(random.nextInt(MAX_BEFORE + 1)),
                IntStream.range(0, threads).mapToObj(i -> draw.apply(perThread)).toList(),
                draw.apply(AFTER));
    }

    static String nameOf(int thread) {
        return "thread-" + (thread + 1);
    }

    int size() {
        return before.size() + threads.stream().mapToInt(List::size).sum() + after.size();
    }

    /** The scenario without {@code count} calls from number {@code first} on, counted through all of its parts. */
    Scenario<T> without(int first, int count) {
        List<List<Invocation<T>>> parts = parts();
        int start = 0;
        for (int i = 0; i < parts.size(); i++) {
            List<Invocation<T>> part = parts.get(i);
            int offset = start;
            parts.set(
                    i,
                    IntStream.range(0, part.size())
                            .filter(at -> offset + at < first || offset + at >= first + count)
                            .mapToObj(part::get)
                            .toList());
            start += part.size();
        }
        return of(parts);
    }

    /** The scenario in which a thread's first call is made before the threads start. */
    Scenario<T> hoisting(int thread) {
        List<Invocation<T>> calls = threads.get(thread);
        List<List<Invocation<T>>> rest = new ArrayList<>(threads);
        rest.set(thread, calls.subList(1, calls.size()));
        return of(Stream.concat(before.stream(), Stream.of(calls.get(0))).toList(), rest, after);
    }

    /** Drops calls in ever smaller chunks, and then moves what it can out of the concurrent part, while it still fails. */
    void shrink(Predicate<Scenario<T>> stillFails) {
        Scenario<T> smallest = this;
        for (int count = Integer.highestOneBit(Math.max(1, size() / 4)); count > 1; count /= 2) {
            smallest = smallest.withoutChunks(count, stillFails);
        }
        int before;
        do {
            before = smallest.size();
            smallest = smallest.withoutChunks(1, stillFails);
        } while (smallest.size() < before);
        for (int thread = 0; thread < smallest.threads.size(); ) {
            Scenario<T> hoisted = smallest.hoisting(thread);
            if (stillFails.test(hoisted)) {
                smallest = hoisted;
            } else {
                thread++;
            }
        }
    }

    /** For each part, its length and then where each of its calls is in the scenario that this was shrunk from. */
    List<Long> positionsIn(Scenario<T> original) {
        List<Invocation<T>> all = original.calls();
        List<Long> positions = new ArrayList<>();
        for (List<Invocation<T>> part : parts()) {
            positions.add((long) part.size());
            for (Invocation<T> call : part) {
                positions.add((long) all.indexOf(call));
            }
        }
        return positions;
    }

    /** The inverse of {@link #positionsIn}. Null if the positions are of some other scenario. */
    public @Nullable Scenario<T> shrunkTo(List<Long> positions) {
        List<Invocation<T>> all = calls();
        List<List<Invocation<T>>> parts = new ArrayList<>();
        for (int at = 0; at < positions.size(); ) {
            long end = at + 1 + positions.get(at);
            if (end <= at || end > positions.size()) {
                return null;
            }
            List<Long> part = positions.subList(at + 1, (int) end);
            if (part.stream().anyMatch(position -> position < 0 || position >= all.size())) {
                return null;
            }
            parts.add(
                    part.stream().map(position -> all.get(position.intValue())).toList());
            at = (int) end;
        }
        return parts.size() < 2 ? null : of(parts);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(line("before", before));
        for (int i = 0; i < threads.size(); i++) {
            text.append(line(nameOf(i), threads.get(i)));
        }
        return text.append(line("after", after)).toString();
    }

    private Scenario<T> withoutChunks(int count, Predicate<Scenario<T>> stillFails) {
        Scenario<T> smallest = this;
        for (int first = 0; first < smallest.size(); ) {
            Scenario<T> smaller = smallest.without(first, count);
            if (stillFails.test(smaller)) {
                smallest = smaller;
            } else {
                first += count;
            }
        }
        return smallest;
    }

    private List<List<Invocation<T>>> parts() {
        List<List<Invocation<T>>> parts = new ArrayList<>(threads);
        parts.add(0, before);
        parts.add(after);
        return parts;
    }

    private List<Invocation<T>> calls() {
        return parts().stream().flatMap(List::stream).toList();
    }

    private static <T> Scenario<T> of(List<List<Invocation<T>>> parts) {
        return of(parts.get(0), parts.subList(1, parts.size() - 1), parts.get(parts.size() - 1));
    }

    private static <T> Scenario<T> of(
            List<Invocation<T>> before, List<List<Invocation<T>>> threads, List<Invocation<T>> after) {
        return new Scenario<>(
                before, threads.stream().filter(calls -> !calls.isEmpty()).toList(), after);
    }

    private String line(String name, List<Invocation<T>> calls) {
        String all = calls.stream().map(each -> each.call().toString()).collect(Collectors.joining(", "));
        return calls.isEmpty() ? "" : String.format("  %-10s %s\n", name, Text.shortened(all, MAX_LINE));
    }
}
