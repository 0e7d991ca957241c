package dev.snag.check.internal.stress;

import dev.snag.check.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
        List<List<Invocation<T>>> parts = new ArrayList<>(threads);
        parts.add(0, before);
        parts.add(after);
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
        return of(parts.get(0), parts.subList(1, parts.size() - 1), parts.get(parts.size() - 1));
    }

    /** The scenario in which a thread's first call is made before the threads start. */
    Scenario<T> hoisting(int thread) {
        List<Invocation<T>> calls = threads.get(thread);
        List<List<Invocation<T>>> rest = new ArrayList<>(threads);
        rest.set(thread, calls.subList(1, calls.size()));
        return of(Stream.concat(before.stream(), Stream.of(calls.get(0))).toList(), rest, after);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(line("before", before));
        for (int i = 0; i < threads.size(); i++) {
            text.append(line(nameOf(i), threads.get(i)));
        }
        return text.append(line("after", after)).toString();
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
