package dev.snag.runtime.race;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Happens-before the slow way: one clock component for each thread, and every access kept. */
final class Oracle {
    /**
     * An access to the locations from {@code from} up to, but without, {@code to}.
     *
     * @param word how the detector recorded it; the oracle only carries it along
     */
    record Access(int thread, int time, int variable, int from, int to, boolean writes, long word) {
        BitSet locations() {
            BitSet locations = new BitSet();
            locations.set(from, to);
            return locations;
        }
    }

    private final Map<Object, Map<Integer, Integer>> clocks = new HashMap<>();
    private final List<Access> accesses = new ArrayList<>();

    void begin(int thread) {
        clockOf(thread).put(thread, 1);
    }

    /** {@code target} is a synchroniser, or the number of a thread that is being started. */
    void release(int thread, Object target) {
        acquire(target, thread);
        clockOf(thread).merge(thread, 1, Integer::sum);
    }

    /** {@code source} is a synchroniser, or the number of a thread that has ended. */
    void acquire(Object receiver, Object source) {
        Map<Integer, Integer> clock = clockOf(receiver);
        clockOf(source).forEach((thread, time) -> clock.merge(thread, time, Math::max));
    }

    int timeOf(int thread) {
        return clockOf(thread).get(thread);
    }

    boolean happensBefore(Access access, int thread) {
        return access.time() <= clockOf(thread).getOrDefault(access.thread(), 0);
    }

    List<Access> racingWith(Access next) {
        return accesses.stream()
                .filter(earlier -> earlier.variable() == next.variable()
                        && earlier.from() < next.to()
                        && next.from() < earlier.to()
                        && (earlier.writes() || next.writes())
                        && !happensBefore(earlier, next.thread())
                        && earlier.locations().intersects(next.locations()))
                .toList();
    }

    void add(Access access) {
        accesses.add(access);
    }

    List<Access> accesses() {
        return accesses;
    }

    private Map<Integer, Integer> clockOf(Object owner) {
        return clocks.computeIfAbsent(owner, key -> new HashMap<>());
    }
}
