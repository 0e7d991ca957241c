package dev.snag.core.deadlock;

import static java.util.Objects.requireNonNull;

import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.LiveThreads;
import dev.snag.runtime.thread.ThreadState;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows, from look to look, which threads stand still and since when. It takes no stacks. */
final class StillThreads {
    /** Up to this many threads cost little to look at each time. */
    private static final int FEW = 500;

    private static final int LOOKS_BEFORE_SHELVING = 3;

    final Shelf shelf = new Shelf();

    private Map<ThreadState, StillThread> active = new HashMap<>();
    private List<ThreadState> activeThreads = List.of();
    private int startsAndEnds;
    private int looksWithSameThreads;

    /** Returns the threads that are not on the shelf. */
    List<ThreadState> look() {
        shelf.releaseStirred();
        int changes = LiveThreads.startsAndEnds();
        looksWithSameThreads = changes == startsAndEnds ? looksWithSameThreads + 1 : 0;
        startsAndEnds = changes;
        activeThreads = LiveThreads.active();
        Map<ThreadState, StillThread> now = new HashMap<>();
        for (ThreadState thread : activeThreads) {
            Thread.State state = thread.thread.getState();
            boolean standsStill = false;
            // An exploration looks after its own threads, and a muted one waits for Snag.
            if (isWaiting(state) && thread.controlled == null && !thread.muted) {
                StillThread last = active.get(thread);
                standsStill = last != null && last.lastsThrough(state);
                now.put(thread, standsStill ? requireNonNull(last) : new StillThread(thread, state));
            }
            PartyLog log = PartyLog.of(thread);
            if (log.standsStill != standsStill) {
                log.standsStill = standsStill;
            }
        }
        active = now;
        return activeThreads;
    }

    /** For the threads of an exploration, living or ended, of which none is running. */
    void lookAtPaused(List<ThreadState> paused) {
        activeThreads = paused;
        for (ThreadState thread : paused) {
            if (thread.controlled != null && isWaiting(thread.controlled.state())) {
                active.put(thread, new StillThread(thread, thread.controlled.state()));
            }
        }
    }

    /** Among very many threads, stops looking at those that cannot begin a cycle, other than {@code stuck}. */
    void shelveIdle(Set<ThreadState> stuck) {
        if (LiveThreads.count() > FEW) {
            active.values()
                    .removeIf(still -> still.looks() >= LOOKS_BEFORE_SHELVING
                            && !stuck.contains(still.thread)
                            && shelf.take(still));
            activeThreads = activeThreads.stream()
                    .filter(thread -> shelf.get(thread) == null)
                    .toList();
        }
    }

    /** For how many looks no thread has started or ended, up to this moment. */
    int looksWithSameThreads() {
        return LiveThreads.startsAndEnds() == startsAndEnds ? looksWithSameThreads : 0;
    }

    /** Those that were alive at the last look, and are not on the shelf. */
    List<ThreadState> activeThreads() {
        return activeThreads;
    }

    /** Null if it was running. */
    @Nullable
    StillThread of(@Nullable ThreadState thread) {
        StillThread still = thread == null ? null : active.get(thread);
        return still != null || thread == null ? still : shelf.get(thread);
    }

    boolean anyActive(Predicate<StillThread> test) {
        return active.values().stream().anyMatch(test);
    }

    /** Of those that are not on the shelf. The oldest thread comes first. */
    List<StillThread> active(Predicate<StillThread> test) {
        return inOrder(active.values().stream().filter(test));
    }

    /** The same of all. */
    List<StillThread> matching(Predicate<StillThread> test) {
        return inOrder(Stream.concat(active.values().stream(), shelf.all()).filter(test));
    }

    private static List<StillThread> inOrder(Stream<StillThread> threads) {
        return threads.sorted(Comparator.comparingLong(still -> still.thread.record.id))
                .toList();
    }

    private static boolean isWaiting(Thread.State state) {
        return state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING || state == Thread.State.BLOCKED;
    }
}
