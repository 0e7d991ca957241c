package dev.snag.check.internal.search;

import dev.snag.check.Operation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;

/** Completed operations, numbered by response, dealt into chains in which each precedes the next. */
final class Lanes {
    private final int[] laneOf;
    private final int[] after;
    private final int[] firsts;

    /** Where each lane's count lies in the packed words, in bits. No count straddles two words. */
    private final int[] offsets;

    private final int words;

    private Lanes(int[] laneOf, int count) {
        this.laneOf = laneOf;
        after = new int[laneOf.length];
        firsts = new int[count];
        Arrays.fill(firsts, laneOf.length);
        int[] lengths = new int[count];
        for (int i = laneOf.length - 1; i >= 0; i--) {
            after[i] = firsts[laneOf[i]];
            firsts[laneOf[i]] = i;
            lengths[laneOf[i]]++;
        }
        offsets = new int[count];
        int offset = 0;
        for (int lane = 0; lane < count; lane++) {
            int bits = Integer.SIZE - Integer.numberOfLeadingZeros(lengths[lane]);
            int room = Long.SIZE - offset % Long.SIZE;
            offsets[lane] = bits <= room ? offset : offset + room;
            offset = offsets[lane] + bits;
        }
        words = offset / Long.SIZE + 1;
    }

    /** As few lanes as operations overlap at the busiest moment, however many threads come and go. */
    static Lanes byTime(Operation[] operations, int completed) {
        int[] laneOf = new int[completed];
        int lanes = 0;
        // Backwards by response, each operation goes before the lane's first that starts latest, if it fits there.
        PriorityQueue<Integer> firsts =
                new PriorityQueue<>((a, b) -> Long.compare(operations[b].invoked(), operations[a].invoked()));
        for (int i = completed - 1; i >= 0; i--) {
            boolean fits = !firsts.isEmpty() && operations[i].returned() < operations[firsts.element()].invoked();
            laneOf[i] = fits ? laneOf[firsts.remove()] : lanes++;
            firsts.add(i);
        }
        return new Lanes(laneOf, lanes);
    }

    static Lanes byThread(Operation[] operations, int completed) {
        int[] laneOf = new int[completed];
        Map<String, Integer> lanes = new HashMap<>();
        for (int i = 0; i < completed; i++) {
            laneOf[i] = lanes.computeIfAbsent(operations[i].thread(), thread -> lanes.size());
        }
        return new Lanes(laneOf, lanes.size());
    }

    int[] firsts() {
        return firsts.clone();
    }

    int of(int operation) {
        return laneOf[operation];
    }

    /** The next in its lane, or the number of completed operations if there is none. */
    int after(int operation) {
        return after[operation];
    }

    int words() {
        return words;
    }

    /** Adds to the count of the operation's lane. */
    void count(int operation, long change, long[] packed) {
        int offset = offsets[laneOf[operation]];
        packed[offset / Long.SIZE] += change << offset;
    }
}
