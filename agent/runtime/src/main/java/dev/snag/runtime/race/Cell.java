package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.clock.ThreadClock;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Where one variable's shadow lies in an object: the last write, a read, and the reads that were concurrent with it.
 *
 * <p>A write is stored as the read too. Whatever races with a later read in the same epoch also races with the write,
 * so that read needs no record.
 */
public record Cell(long write, long read, long readers) {
    private static final int PROBES = 4;

    static Cell of(Class<?> type, String write, String read, String readers) {
        return new Cell(
                UNSAFE.objectFieldOffset(type, write),
                UNSAFE.objectFieldOffset(type, read),
                UNSAFE.objectFieldOffset(type, readers));
    }

    @ForceInline
    boolean isWritten(Object shadow, long epoch) {
        return Epoch.same(UNSAFE.getLong(shadow, write), epoch);
    }

    @ForceInline
    boolean isRead(Object shadow, long epoch) {
        return Epoch.same(UNSAFE.getLong(shadow, read), epoch) || isAmong(readersOf(shadow), epoch);
    }

    @ForceInline
    boolean isRecorded(Object shadow, boolean writes, long epoch) {
        return writes ? isWritten(shadow, epoch) : isRead(shadow, epoch);
    }

    /** The last write if the thread has not seen it, or else zero. */
    long unseenWrite(Object shadow, ThreadClock thread) {
        long word = UNSAFE.getLong(shadow, write);
        return thread.hasSeen(word) ? 0 : word;
    }

    /** A read that the thread has not seen, or zero. */
    long unseenRead(Object shadow, ThreadClock thread) {
        long word = UNSAFE.getLong(shadow, read);
        if (!thread.hasSeen(word)) {
            return word;
        }
        long[] others = readersOf(shadow);
        if (others != null) {
            for (long other : others) {
                if (!thread.hasSeen(other)) {
                    return other;
                }
            }
        }
        return 0;
    }

    void recordWrite(Object shadow, long word) {
        UNSAFE.putLong(shadow, write, word);
        UNSAFE.putLong(shadow, read, word);
        if (readersOf(shadow) != null) {
            UNSAFE.putReference(shadow, readers, null);
        }
    }

    long lastWrite(Object shadow) {
        return UNSAFE.getLong(shadow, write);
    }

    long lastRead(Object shadow) {
        return UNSAFE.getLong(shadow, read);
    }

    /**
     * Records a read in place of one that happens-before it, or else beside the others.
     *
     * @param keepsOthers whether it may replace only those that its thread descends from
     */
    @ForceInline
    void recordRead(Object shadow, long word, boolean keepsOthers, ThreadClock thread) {
        long last = lastRead(shadow);
        // Once it is read concurrently, leave the object's own cache line alone.
        if (readersOf(shadow) == null && mayReplace(last, keepsOthers && last != lastWrite(shadow), thread)) {
            UNSAFE.putLong(shadow, read, word);
        } else {
            recordConcurrentRead(shadow, word, keepsOthers, thread);
        }
    }

    @DontInline
    private void recordConcurrentRead(Object shadow, long word, boolean keepsOthers, ThreadClock thread) {
        long[] others = readersOf(shadow);
        while (others == null || !insert(others, word, keepsOthers, thread)) {
            UNSAFE.compareAndSetReference(
                    shadow, readers, others, others == null ? new long[PROBES] : resized(others, others.length * 2));
            others = readersOf(shadow);
        }
    }

    private static boolean mayReplace(long word, boolean keepsOthers, ThreadClock thread) {
        return thread.hasSeen(word) && (!keepsOthers || word == 0 || thread.descendsFrom(word));
    }

    @ForceInline
    private static int homeOf(long word, long[] others) {
        return Epoch.slot(word) & (others.length - 1);
    }

    @ForceInline
    long @Nullable [] readersOf(Object shadow) {
        return (long[]) UNSAFE.getReference(shadow, readers);
    }

    @ForceInline
    private static boolean isAmong(long @Nullable [] others, long epoch) {
        return others != null && Epoch.same(others[homeOf(epoch, others)], epoch);
    }

    /** Any of the few cells from a word's home on will do. */
    private static boolean insert(long[] others, long word, boolean keepsOthers, ThreadClock thread) {
        int slot = Epoch.slot(word);
        for (int probe = 0; probe < PROBES; probe++) {
            int index = (homeOf(word, others) + probe) & (others.length - 1);
            long present = others[index];
            if (Epoch.slot(present) == slot || mayReplace(present, keepsOthers, thread)) {
                others[index] = word;
                return true;
            }
        }
        return false;
    }

    private static long[] resized(long[] others, int length) {
        long[] grown = new long[length];
        for (long word : others) {
            int index = homeOf(word, grown);
            while (grown[index] != 0 && Epoch.slot(grown[index]) != Epoch.slot(word)) {
                index = (index + 1) & (grown.length - 1);
            }
            // One word for each slot, or its probes could stay clogged at every size.
            if (Epoch.clock(word) > Epoch.clock(grown[index])) {
                grown[index] = word;
            }
        }
        return grown;
    }
}
