package dev.snag.core.explore;

import dev.snag.runtime.explore.Footprint;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * Finds the contended steps of one run: those that a later step of another thread conflicts with, unless they were
 * already ordered before that thread's previous step. Steps are ordered by their threads and by their conflicts, which
 * vector clocks keep track of. Each step is reported at most once for each time that it touched a location.
 */
final class ContendedSteps {
    /** What has touched one location. */
    private static final class History {
        int[] lastWrite = {};
        int[] allTouches = {};

        /** By thread, the steps that have not been reported, the latest last. */
        final Map<Integer, Deque<Integer>> reads = new HashMap<>();

        final Map<Integer, Deque<Integer>> writes = new HashMap<>();
    }

    private final IntConsumer contended;
    private final Map<Integer, History> locations = new HashMap<>();

    /** By thread, and then by other thread: one more than the latest step that is ordered before its next. */
    private final Map<Integer, int[]> clocks = new HashMap<>();

    ContendedSteps(IntConsumer contended) {
        this.contended = contended;
    }

    void add(int step, int thread, Footprint footprint) {
        int[] clock = clocks.getOrDefault(thread, new int[thread + 1]);
        for (int i = 0; i < footprint.size(); i++) {
            if (footprint.how(i) == Footprint.FOLLOWS) {
                clock = joined(clock, historyOf(footprint, i).lastWrite);
            }
        }
        int[] after = clock.clone();
        after[thread] = step + 1;
        for (int i = 0; i < footprint.size(); i++) {
            History history = historyOf(footprint, i);
            boolean writes = footprint.how(i) == Footprint.WRITES;
            report(history.writes, clock);
            if (writes) {
                report(history.reads, clock);
            }
            after = joined(after, writes ? history.allTouches : history.lastWrite);
        }
        for (int i = 0; i < footprint.size(); i++) {
            History history = historyOf(footprint, i);
            boolean writes = footprint.how(i) == Footprint.WRITES;
            history.allTouches = joined(history.allTouches, after);
            history.lastWrite = writes ? after : history.lastWrite;
            (writes ? history.writes : history.reads)
                    .computeIfAbsent(thread, key -> new ArrayDeque<>())
                    .add(step);
        }
        clocks.put(thread, after);
    }

    private History historyOf(Footprint footprint, int index) {
        return locations.computeIfAbsent(footprint.location(index), key -> new History());
    }

    private void report(Map<Integer, Deque<Integer>> earlier, int[] clock) {
        earlier.forEach((thread, steps) -> {
            int ordered = thread < clock.length ? clock[thread] : 0;
            while (!steps.isEmpty() && steps.getLast() >= ordered) {
                contended.accept(steps.removeLast());
            }
        });
    }

    private static int[] joined(int[] one, int[] other) {
        int[] both = Arrays.copyOf(one, Math.max(one.length, other.length));
        for (int i = 0; i < other.length; i++) {
            both[i] = Math.max(both[i], other[i]);
        }
        return both;
    }
}
