package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.clock.ThreadClock;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The shadow of up to {@link #SIZE} neighbouring elements, in two independent layers.
 *
 * <p><em>Runs</em> record accesses to ranges, in a few bytes each. <em>Cells</em> record single elements, and exist
 * only once one was accessed alone. An access is checked against both layers and recorded in one. A record that a later
 * access has superseded may stay, since it still describes a real access.
 *
 * <p>Concurrent reads of an element go into <em>lanes</em>, one array for each reading slot, so that readers of a shared
 * table do not write to each other's cache lines.
 */
final class ArrayPage {
    static final int SIZE_BITS = 10;
    static final int SIZE = 1 << SIZE_BITS;

    static final int INDEX_MASK = SIZE - 1;

    private static final int MAX_RUNS = 8;
    private static final int SHORTEST_RUN = 16;
    private static final Run[] NO_RUNS = {};
    private static final Lane[] NO_LANES = {};

    private record Run(int from, int to, long word, boolean write) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Lane(int slot, long[] reads) {}

    private final int length;

    /** Replaced under this page's monitor, never changed; so are the lanes. */
    private volatile Run[] runs = NO_RUNS;

    private Lane[] lanes = NO_LANES;

    /** For each element its last write, then a read, as in {@link Cell}. */
    private long @Nullable [] cells;

    ArrayPage(int length) {
        this.length = length;
    }

    boolean isRecorded(int index, boolean writes, long epoch) {
        long[] known = cells;
        if (known == null) {
            return false;
        }
        if (writes) {
            return Epoch.same(known[2 * index], epoch);
        }
        if (Epoch.same(known[2 * index + 1], epoch)) {
            return true;
        }
        long[] lane = laneOf(Epoch.slot(epoch));
        return lane != null && Epoch.same(lane[index], epoch);
    }

    @Nullable
    Conflict access(int from, int to, boolean writes, long word, ThreadClock thread) {
        Conflict conflict = conflictInCells(from, to, writes, thread);
        if (conflict == null) {
            conflict = conflictInRuns(from, to, writes, thread);
        }
        boolean asRun = to - from >= SHORTEST_RUN || (cells == null && to - from > 1);
        if (!asRun || !addRun(new Run(from, to, word, writes), thread)) {
            recordInCells(from, to, writes, word, thread);
        }
        return conflict;
    }

    /** A shortcut for one element whose only records are the two in its cell, and are both seen. */
    boolean recordIfUncontested(int index, boolean writes, long word, ThreadClock thread) {
        long[] known = cells;
        if (known == null
                || lanes.length != 0
                || !thread.hasSeen(known[2 * index])
                || !thread.hasSeen(known[2 * index + 1])
                || conflictInRuns(index, index + 1, writes, thread) != null) {
            return false;
        }
        if (writes) {
            known[2 * index] = word;
        }
        known[2 * index + 1] = word;
        return true;
    }

    synchronized long bytes() {
        return 8L * length * (lanes.length + (cells == null ? 0 : 2));
    }

    private @Nullable Conflict conflictInCells(int from, int to, boolean writes, ThreadClock thread) {
        long[] known = cells;
        if (known == null) {
            return null;
        }
        for (int i = from; i < to; i++) {
            long write = known[2 * i];
            if (!thread.hasSeen(write)) {
                return new Conflict(write, true);
            }
            long read = known[2 * i + 1];
            if (writes && !thread.hasSeen(read)) {
                return new Conflict(read, false);
            }
        }
        if (writes) {
            for (Lane lane : lanes) {
                for (int i = from; i < to; i++) {
                    long read = lane.reads[i];
                    if (!thread.hasSeen(read)) {
                        return new Conflict(read, false);
                    }
                }
            }
        }
        return null;
    }

    private @Nullable Conflict conflictInRuns(int from, int to, boolean writes, ThreadClock thread) {
        for (Run run : runs) {
            if ((writes || run.write) && run.from < to && from < run.to && !thread.hasSeen(run.word)) {
                return new Conflict(run.word, run.write);
            }
        }
        return null;
    }

    private void recordInCells(int from, int to, boolean writes, long word, ThreadClock thread) {
        long[] known = cells != null ? cells : createCells();
        if (known == null) {
            return;
        }
        if (writes) {
            for (int i = 2 * from; i < 2 * to; i++) {
                known[i] = word;
            }
            return;
        }
        long[] lane = laneOf(Epoch.slot(word));
        for (int i = from; i < to; i++) {
            if (lane == null && thread.hasSeen(known[2 * i + 1])) {
                known[2 * i + 1] = word;
                continue;
            }
            lane = lane != null ? lane : createLane(Epoch.slot(word));
            if (lane != null) {
                lane[i] = word;
            }
        }
    }

    /** Returns false if there is no room, even without the runs that this one supersedes or continues. */
    private synchronized boolean addRun(Run added, ThreadClock thread) {
        Run[] kept = new Run[runs.length + 1];
        int count = 0;
        for (Run run : runs) {
            if (run.word == added.word && run.write == added.write && run.from <= added.to && added.from <= run.to) {
                added = new Run(Math.min(run.from, added.from), Math.max(run.to, added.to), added.word, added.write);
            } else if (run.from < added.from
                    || run.to > added.to
                    || (run.write && !added.write)
                    || !thread.hasSeen(run.word)) {
                kept[count++] = run;
            }
        }
        if (count == MAX_RUNS) {
            return false;
        }
        kept[count++] = added;
        runs = count == kept.length ? kept : Arrays.copyOf(kept, count);
        return true;
    }

    private long @Nullable [] laneOf(int slot) {
        for (Lane lane : lanes) {
            if (lane.slot == slot) {
                return lane.reads;
            }
        }
        return null;
    }

    private synchronized long @Nullable [] createCells() {
        if (cells == null && ArrayShadow.reserve(16L * length)) {
            cells = new long[2 * length];
        }
        return cells;
    }

    private synchronized long @Nullable [] createLane(int slot) {
        if (laneOf(slot) == null && ArrayShadow.reserve(8L * length)) {
            Lane[] more = Arrays.copyOf(lanes, lanes.length + 1);
            more[lanes.length] = new Lane(slot, new long[length]);
            UNSAFE.storeFence();
            lanes = more;
        }
        return laneOf(slot);
    }
}
