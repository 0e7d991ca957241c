package dev.snag.runtime.lock;

import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The locks on which one thread's {@code tryLock} keeps failing: the evidence for a livelock. The watchdog reads it with no
 * lock: a streak's fields are final or volatile, and a stale streak is one that has stopped failing. */
public final class FailedTries {
    private static final int MAX_LOCKS = 4;
    private static final int MAX_HOLDERS = 8;

    /** A thread that goes on trying for longer than this without giving up its own lock is at work under it. */
    private static final long LONGEST_GRIP_NANOS = 100_000_000;

    /** Failures on one lock with no success in between. */
    public static final class Streak {
        public final LockState lock;
        public final boolean shared;
        public final int site;
        public final int place;
        public final long firstNanos = System.nanoTime();
        public volatile long latestNanos = firstNanos;

        /** The ids of the threads that held the lock at those failures. Replaced, never changed. */
        public volatile long[] holders = {};

        /** Which acquisition of the thread's own lock the latest failure came under, and the time of the first under it. */
        private int grip;

        private long gripNanos = firstNanos;

        Streak(LockState lock, Hold attempt) {
            this.lock = lock;
            this.shared = attempt.shared;
            this.site = attempt.site;
            this.place = attempt.place;
        }
    }

    private final @Nullable Streak[] streaks = new Streak[MAX_LOCKS];
    private int next;

    public List<Streak> streaks() {
        List<Streak> current = new ArrayList<>();
        for (Streak streak : streaks) {
            if (streak != null) {
                current.add(streak);
            }
        }
        return current;
    }

    void failed(LockState lock, Hold attempt, ThreadState thread) {
        int index = indexOf(lock);
        Streak streak = index < 0 ? null : streaks[index];
        long now = System.nanoTime();
        int grip = gripOf(HeldLocks.of(thread), attempt);
        if (streak == null
                || streak.holders.length == MAX_HOLDERS
                || (streak.grip == grip && now - streak.gripNanos > LONGEST_GRIP_NANOS)) {
            streak = new Streak(lock, attempt);
            streaks[index < 0 ? next++ & (MAX_LOCKS - 1) : index] = streak;
        }
        if (streak.grip != grip) {
            streak.grip = grip;
            streak.gripNanos = now;
        }
        streak.latestNanos = now;
        lock.hasRefused = true;
        long holder = lock.lastHolder;
        long[] holders = streak.holders;
        boolean known = holder == 0 || (holder == thread.record.id && !attempt.nested);
        for (long each : holders) {
            known |= each == holder;
        }
        if (!known) {
            holders = Arrays.copyOf(holders, holders.length + 1);
            holders[holders.length - 1] = holder;
            streak.holders = holders;
        }
    }

    void succeeded(LockState lock) {
        int index = indexOf(lock);
        if (index >= 0) {
            streaks[index] = null;
        }
    }

    private int indexOf(LockState lock) {
        for (int i = 0; i < streaks.length; i++) {
            Streak streak = streaks[i];
            if (streak != null && streak.lock == lock) {
                return i;
            }
        }
        return -1;
    }

    /** The acquisition of the outermost {@code Lock} that the thread holds, or else this attempt. */
    private static int gripOf(HeldLocks locks, Hold attempt) {
        for (int i = 0; i < locks.size(); i++) {
            if (!locks.at(i).monitor && locks.at(i).visible) {
                return locks.at(i).moves;
            }
        }
        return attempt.moves;
    }
}
