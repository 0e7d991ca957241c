package dev.snag.core.deadlock;

import static java.util.Objects.requireNonNull;

import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.ThreadState;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Follows, from look to look, which threads stand still and since when. It takes no stacks. */
final class StillThreads {
    private Map<ThreadState, StillThread> stillThreads = new HashMap<>();
    private List<ThreadState> threads = List.of();
    private int looksWithSameThreads;

    void look(List<ThreadState> live) {
        Map<ThreadState, StillThread> now = new HashMap<>();
        for (ThreadState thread : live) {
            Thread.State state = thread.thread.getState();
            boolean standsStill = false;
            // An exploration looks after its own threads, and a muted one waits for Snag.
            if (isWaiting(state) && thread.controlled == null && !thread.muted) {
                StillThread last = stillThreads.get(thread);
                standsStill = last != null && last.lastsThrough(state);
                now.put(thread, standsStill ? requireNonNull(last) : new StillThread(thread, state));
            }
            PartyLog log = PartyLog.of(thread);
            if (log.standsStill != standsStill) {
                log.standsStill = standsStill;
            }
        }
        stillThreads = now;
        looksWithSameThreads = live.equals(threads) ? looksWithSameThreads + 1 : 0;
        threads = live;
    }

    /** For the threads of an exploration, living or ended, of which none is running. */
    void lookAtPaused(List<ThreadState> paused) {
        threads = paused;
        for (ThreadState thread : paused) {
            if (thread.controlled != null && isWaiting(thread.controlled.state())) {
                stillThreads.put(thread, new StillThread(thread, thread.controlled.state()));
            }
        }
    }

    /** For how many looks no thread has started or ended. */
    int looksWithSameThreads() {
        return looksWithSameThreads;
    }

    /** All that were alive at the last look. */
    List<ThreadState> threads() {
        return threads;
    }

    /** Null if it was running. */
    @Nullable
    StillThread of(@Nullable ThreadState thread) {
        return thread == null ? null : stillThreads.get(thread);
    }

    boolean any(Predicate<StillThread> test) {
        return stillThreads.values().stream().anyMatch(test);
    }

    /** The oldest thread first. */
    List<StillThread> matching(Predicate<StillThread> test) {
        return stillThreads.values().stream()
                .filter(test)
                .sorted(Comparator.comparingLong(still -> still.thread.record.id))
                .toList();
    }

    private static boolean isWaiting(Thread.State state) {
        return state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING || state == Thread.State.BLOCKED;
    }
}
