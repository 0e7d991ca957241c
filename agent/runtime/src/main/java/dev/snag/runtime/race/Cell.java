package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.clock.ThreadClock;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Where one variable's shadow lies in an object: the last write, a read, and the reads that were concurrent with it.
 * It is a record because the JIT trusts a record's fields, so a constant cell compiles to plain loads.
 *
 * <p>A write is stored as the read too. Whatever races with a later read in the same epoch also races with the write,
 * so that read needs no record.
 */
public record Cell(long write, long read, long readers) {
    private static final int PROBES = 4;

    /**
     * Threads that read a variable in nearly every epoch would keep taking one cache line from each other, so it gets an array
     * this long. A thread looks whether that is worth it once in 4,096 epochs.
     */
    private static final int SPREAD_OUT = 64;

    private static final int LOOK_AGAIN_BITS = Epoch.PLACE_BITS + 12;
    private static final int BUSY_EPOCHS = 16;

    /** They take at most a sixtieth of the heap. Lost updates do no harm. */
    private static int spreadsLeft = Vm.oneForEach(32 << 10, 1 << 15);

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

    boolean hasReaders(Object shadow) {
        return readersOf(shadow) != null;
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

    /** Records a read in place of one that happens-before it, or else beside the others. */
    @ForceInline
    void recordRead(Object shadow, long word, ThreadClock thread) {
        long[] others = readersOf(shadow);
        // Once it is read concurrently, leave the object's own cache line alone.
        if (others == null && thread.hasSeen(UNSAFE.getLong(shadow, read))) {
            UNSAFE.putLong(shadow, read, word);
        } else if (others != null && (others[homeOf(word, others)] ^ word) >>> LOOK_AGAIN_BITS == 0) {
            others[homeOf(word, others)] = word;
        } else {
            recordConcurrentRead(shadow, word, thread);
        }
    }

    @DontInline
    private void recordConcurrentRead(Object shadow, long word, ThreadClock thread) {
        long[] others = readersOf(shadow);
        if (others != null && others.length < SPREAD_OUT && spreadsLeft > 0 && isBusy(others, word)) {
            spreadsLeft--;
            UNSAFE.compareAndSetReference(shadow, readers, others, resized(others, SPREAD_OUT));
            others = readersOf(shadow);
        }
        while (others == null || !insert(others, word, thread)) {
            UNSAFE.compareAndSetReference(
                    shadow, readers, others, others == null ? new long[PROBES] : resized(others, others.length * 2));
            others = readersOf(shadow);
        }
    }

    /** Whether this thread read it only a few epochs ago. */
    private static boolean isBusy(long[] others, long word) {
        long earlier = others[homeOf(word, others)];
        return earlier != 0
                && Epoch.slot(earlier) == Epoch.slot(word)
                && Epoch.clock(word) - Epoch.clock(earlier) <= BUSY_EPOCHS;
    }

    /** Neighbouring slots lie a cache line apart, as far as the length allows. */
    @ForceInline
    private static int homeOf(long word, long[] others) {
        return (Epoch.slot(word) * 9) & (others.length - 1);
    }

    @ForceInline
    private long @Nullable [] readersOf(Object shadow) {
        return (long[]) UNSAFE.getReference(shadow, readers);
    }

    @ForceInline
    static boolean isAmong(long @Nullable [] others, long epoch) {
        return others != null && Epoch.same(others[homeOf(epoch, others)], epoch);
    }

    /** Any of the few cells from a word's home on will do. */
    private static boolean insert(long[] others, long word, ThreadClock thread) {
        int slot = Epoch.slot(word);
        for (int probe = 0; probe < PROBES; probe++) {
            int index = (homeOf(word, others) + probe) & (others.length - 1);
            long present = others[index];
            if (Epoch.slot(present) == slot || thread.hasSeen(present)) {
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
