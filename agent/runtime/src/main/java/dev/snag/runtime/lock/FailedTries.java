package dev.snag.runtime.lock;

import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The locks on which one thread's {@code tryLock} keeps failing: the evidence for a livelock. */
public final class FailedTries {
    private static final int MAX_LOCKS = 4;
    private static final int MAX_HOLDERS = 8;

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
        if (streak == null || streak.holders.length == MAX_HOLDERS) {
            streak = new Streak(lock, attempt);
            streaks[index < 0 ? next++ & (MAX_LOCKS - 1) : index] = streak;
        }
        streak.latestNanos = System.nanoTime();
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
}
