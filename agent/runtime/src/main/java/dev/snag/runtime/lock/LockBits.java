package dev.snag.runtime.lock;

import java.util.ArrayList;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * A set of locks: an open-addressed table from each {@link LockGroup} to its members' bits. One thread changes it at a
 * time. Any thread may call {@link #contains}, and may miss a recent addition. A cell keeps its group for as long as its
 * array lives, and a wrong yes only leaves an edge out, so any value will do.
 */
public class LockBits {
    private static final int BYTES_PER_SLOT = 20;
    private static final long[] NO_CELLS = new long[4];
    private static final LockGroup[] NO_GROUPS = {};

    /** Pairs: a group's number, and the bits. */
    private long[] cells = NO_CELLS;

    private @Nullable LockGroup[] groups = NO_GROUPS;

    /** For how many more groups there is room. */
    private int room;

    public final boolean contains(LockIdentity lock) {
        long[] known = cells;
        return (known[indexOf(lock.groupNumber, known) + 1] & lock.bit) != 0;
    }

    /** Returns false if there is no room for another group. */
    final boolean tryAdd(LockGroup group, long number, long members) {
        int index = indexOf(number, cells);
        if (cells[index] == 0) {
            if (room == 0) {
                return false;
            }
            room--;
            groups[index / 2] = group;
            cells[index] = number;
        }
        cells[index + 1] |= members;
        return true;
    }

    /** Without the locks that are known to be collected. */
    @DontInline
    final List<LockGroup.Part> parts() {
        List<LockGroup.Part> parts = new ArrayList<>(groups.length);
        for (int slot = 0; slot < groups.length; slot++) {
            LockGroup group = groups[slot];
            long alive = group == null ? 0 : group.alive(cells[slot * 2 + 1]);
            if (group != null && alive != 0) {
                parts.add(new LockGroup.Part(group, alive));
            }
        }
        return parts;
    }

    final boolean hasLive() {
        for (int slot = 0; slot < groups.length; slot++) {
            LockGroup group = groups[slot];
            if (group != null && group.alive(cells[slot * 2 + 1]) != 0) {
                return true;
            }
        }
        return false;
    }

    /** From now on it has just these, and room for at least one more group. */
    @DontInline
    final void replace(List<LockGroup.Part> parts) {
        LockBits other = new LockBits();
        int slots = slotsFor(parts);
        other.groups = new LockGroup[slots];
        other.cells = new long[slots * 2];
        other.room = slots * 3 / 4;
        for (LockGroup.Part part : parts) {
            other.tryAdd(part.group(), part.group().number, part.members());
        }
        groups = other.groups;
        cells = other.cells;
        room = other.room;
    }

    final void clear() {
        room = 0;
        groups = NO_GROUPS;
        cells = NO_CELLS;
    }

    final int bytes() {
        return groups.length * BYTES_PER_SLOT;
    }

    /** What it takes after {@link #replace}. */
    static int bytesFor(List<LockGroup.Part> parts) {
        return slotsFor(parts) * BYTES_PER_SLOT;
    }

    private static int slotsFor(List<LockGroup.Part> parts) {
        return Integer.highestOneBit(parts.size() * 3 / 2 + 1) * 2;
    }

    /** By Fibonacci hashing, under which groups with consecutive numbers hardly ever collide. */
    @ForceInline
    private static int indexOf(long number, long[] cells) {
        int mask = cells.length - 2;
        int index = (int) ((number * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask)) & mask;
        while (cells[index] != number && cells[index] != 0) {
            index = (index + 2) & mask;
        }
        return index;
    }
}
