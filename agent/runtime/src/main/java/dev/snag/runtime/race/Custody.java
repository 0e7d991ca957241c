package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.clock.ThreadClock;
import dev.snag.runtime.state.ClassLayout;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;

/**
 * One word that stands in for all the records of data which one thread at a time works on (compare RaceTrack: Yu, Rodeheffer and
 * Chen, SOSP 2005). It has an epoch, and flags where an access has its place.
 *
 * <p>Invariant: until the data is <em>shared</em>, every access to it happens-before the end of the word's epoch. So a thread that
 * has seen that epoch races with nothing. It takes custody by storing its own epoch, and in hot code needs no check and no record.
 *
 * <p>A thread that has not seen the epoch makes the data shared, for good. So does one hand-off too many, since data that threads pass
 * back and forth is not private. Every later access is checked and recorded, and the epoch stays, to stand for those that were not.
 * An access that might conflict with one of those is <em>unjudged</em>. No race is ever reported from this word.
 *
 * <p>A word with no flags is a birth, and stands for nothing: what a thread does to a newborn object needs no judging.
 */
final class Custody {
    /** What an access found, and so what its caller must do. */
    enum Verdict {
        /** It is the first since the data's birth. Record it. */
        FIRST,
        /** The thread has custody. Record it. */
        PRIVATE,
        /** The word now stands for it. */
        SKIPPED,
        /** Check and record it. */
        SHARED,
        /** The same, but an earlier access that has no record might conflict with it. */
        UNJUDGED,
        /** The same, and for the first time on this word. */
        FIRST_UNJUDGED;

        boolean isUnjudged() {
            return this == UNJUDGED || this == FIRST_UNJUDGED;
        }
    }

    private static final int EPOCH = -1 << Epoch.PLACE_BITS;

    /** It is no longer newborn. Only then do the next two count. */
    private static final int TOUCHED = 1;

    private static final int READS_RECORDED = 1 << 1;
    private static final int WRITES_RECORDED = 1 << 2;
    private static final int SHARED = 1 << 3;
    private static final int WAS_UNJUDGED = 1 << 4;

    /** Nobody has used it since {@link #markIdle}. */
    private static final int IDLE = 1 << 5;

    private static final int HAND_OFF = 1 << 6;
    private static final int HAND_OFFS = 3 * HAND_OFF;

    /** These bits are {@code ClassLayout}'s or the {@link Lot}'s, and never change. */
    private static final long KEPT = ~EPOCH & -ClassLayout.COPY;

    /** The masks for {@link #excuses}: in cold code, and for a read and a write in hot code. Their sign covers the upper half. */
    static final int WHILE_NEWBORN = EPOCH | TOUCHED;

    static final int FOR_READS = EPOCH | READS_RECORDED | SHARED | IDLE;
    static final int FOR_WRITES = EPOCH | WRITES_RECORDED | SHARED | IDLE;

    private Custody() {}

    /** Whether the word already stands for such an access in this epoch. */
    @ForceInline
    static boolean excuses(long word, long epoch, int mask) {
        return ((word ^ epoch) & mask) == 0;
    }

    @ForceInline
    static boolean isShared(long word) {
        return (word & SHARED) != 0;
    }

    /** Whether {@link #access} would only say {@link Verdict#SHARED}. */
    @ForceInline
    static boolean isSettled(long word, ThreadClock thread) {
        int recorded = READS_RECORDED | WRITES_RECORDED;
        return isShared(word) && ((word & recorded) == recorded || thread.hasSeen(word));
    }

    /**
     * The common case of {@link #access} in hot code: the thread had custody in an earlier epoch, and keeps it. Returns
     * false in any other. The store is a plain one, and a thread that makes the data shared at that very moment does so
     * again with its next access.
     */
    @ForceInline
    static boolean renew(Object holder, long offset, boolean writes, ThreadClock thread) {
        long word = UNSAFE.getLong(holder, offset);
        if ((word & (TOUCHED | SHARED)) != TOUCHED || !thread.isOwn(word)) {
            return false;
        }
        long flags = word & ~(EPOCH | IDLE | (writes ? WRITES_RECORDED : READS_RECORDED));
        UNSAFE.putLong(holder, offset, thread.epoch | flags);
        return true;
    }

    /** Notes an access in the word at {@code offset}. Only in {@code hot} code may it go without a record. */
    @DontInline
    static Verdict access(Object holder, long offset, boolean writes, boolean hot, ThreadClock thread) {
        while (true) {
            long word = UNSAFE.getLong(holder, offset);
            boolean touched = (word & TOUCHED) != 0;
            boolean handsOff = touched && Epoch.slot(word) != Epoch.slot(thread.epoch);
            if (isShared(word)) {
                return judge(holder, offset, writes, thread);
            } else if (!thread.hasSeen(word) || (handsOff && (word & HAND_OFFS) == HAND_OFFS)) {
                UNSAFE.compareAndSetLong(holder, offset, word, word | SHARED);
                continue;
            }
            long flags = touched ? word & ~EPOCH & ~IDLE : (word & KEPT) | TOUCHED | READS_RECORDED | WRITES_RECORDED;
            long skipped = !hot ? 0 : writes ? WRITES_RECORDED : READS_RECORDED;
            long next = thread.epoch | ((flags & ~skipped) + (handsOff ? HAND_OFF : 0));
            if (next == word || UNSAFE.compareAndSetLong(holder, offset, word, next)) {
                return hot ? Verdict.SKIPPED : touched ? Verdict.PRIVATE : Verdict.FIRST;
            }
        }
    }

    /** For an access that will be recorded and takes no custody. */
    static Verdict judge(Object holder, long offset, boolean writes, ThreadClock thread) {
        long word = UNSAFE.getLong(holder, offset);
        long conflicting = writes ? READS_RECORDED | WRITES_RECORDED : WRITES_RECORDED;
        if ((word & TOUCHED) == 0 || (word & conflicting) == conflicting || thread.hasSeen(word)) {
            return Verdict.SHARED;
        }
        return (word & WAS_UNJUDGED) == 0
                        && (UNSAFE.getAndBitwiseOrLong(holder, offset, WAS_UNJUDGED) & WAS_UNJUDGED) == 0
                ? Verdict.FIRST_UNJUDGED
                : Verdict.UNJUDGED;
    }

    /** For data that may change hands any number of times, before {@link #access}. */
    static void forgetHandOffs(Object holder, long offset) {
        long word = UNSAFE.getLong(holder, offset);
        if ((word & HAND_OFFS) != 0) {
            UNSAFE.compareAndSetLong(holder, offset, word, word & ~HAND_OFFS);
        }
    }

    /** Returns whether the word was private and in use since the last call. Its next user takes the slow path, and clears the mark. */
    static boolean markIdle(Object holder, long offset) {
        return (UNSAFE.getAndBitwiseOrLong(holder, offset, IDLE) & (IDLE | SHARED)) == 0;
    }
}
