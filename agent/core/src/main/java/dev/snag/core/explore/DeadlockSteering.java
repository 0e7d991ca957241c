package dev.snag.core.explore;

import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Frame;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.lock.Hold;
import dev.snag.runtime.lock.HomeMadeCall;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Steers towards the deadlock that a lock-order finding predicts, as DeadlockFuzzer does (Joshi, Park, Sen and Naik,
 * PLDI 2009). A thread that is about to make one of the cycle's acquisitions, with another lock in hand, is held back for
 * as long as any other can run or time out.
 */
final class DeadlockSteering {
    /** A periodic timer would otherwise keep the threads that are held back waiting for ever. */
    private static final int TIMEOUTS_IN_A_ROW = 20;

    /** Threads that wait for one that is held back may spin. */
    private static final int STEPS_IN_A_ROW = 2_000;

    /** A wanted lock's stack starts with the acquisition, or with the lock's method and then its caller. */
    private static final int FRAMES_OF_A_CALL = 2;

    final Finding inversion;

    private final Set<String> acquisitions = new HashSet<>();

    DeadlockSteering(Finding inversion) {
        this.inversion = inversion;
        inversion.edges().forEach(edge -> placesOf(edge).forEach(acquisitions::add));
    }

    /** Whether the deadlock is on the cycle's locks, and each of its threads stands at one of the acquisitions. */
    boolean isHitBy(Finding deadlock) {
        return deadlock.subject().equals(inversion.subject())
                && deadlock.edges().stream().allMatch(edge -> placesOf(edge).anyMatch(acquisitions::contains));
    }

    Search.Attempt attempt(long seed) {
        return new Search.Attempt(threads -> new Steering(threads, seed), ProgressProbe.NONE);
    }

    private static Stream<String> placesOf(Edge edge) {
        return edge.wants().trace().frames().stream()
                .limit(FRAMES_OF_A_CALL)
                .map(Frame::parse)
                .map(frame -> frame.qualifiedMethod() + ":" + frame.line());
    }

    private boolean isAboutToAcquire(ScheduledThread scheduled) {
        HeldLocks locks = HeldLocks.of(scheduled.thread);
        if (scheduled.thread.activity.awaited() instanceof HomeMadeCall call) {
            return locks.size() > 0 && isAcquisition(call.site);
        }
        Hold top = locks.get(locks.size() - 1);
        if (locks.size() < 2 || top == null || (locks.suspended == null && top.status() != Hold.Status.WANTED)) {
            return false;
        }
        return isAcquisition(locks.suspended != null ? locks.suspendedSite : top.site);
    }

    private boolean isAcquisition(int number) {
        Site site = Sites.get(number);
        return acquisitions.contains(site.owner.name + "." + site.method + ":" + site.line);
    }

    private final class Steering implements Strategy {
        private final IntFunction<ScheduledThread> byNumber;
        private final SplittableRandom random;
        private int timeouts;
        private int steps;

        Steering(IntFunction<ScheduledThread> byNumber, long seed) {
            this.byNumber = byNumber;
            this.random = new SplittableRandom(seed);
        }

        @Override
        public int choose(Choice choice) {
            int[] ready = freeAmong(choice.ready());
            int[] timed = freeAmong(choice.timeouts());
            boolean holdsBack = ready.length < choice.ready().cardinality();
            steps = holdsBack ? steps + 1 : 0;
            if (ready.length > 0 && steps < STEPS_IN_A_ROW) {
                return IntStream.of(ready).anyMatch(thread -> thread == choice.running())
                        ? choice.running()
                        : anyOf(ready);
            }
            if (timed.length > 0 && timeouts++ < TIMEOUTS_IN_A_ROW) {
                return anyOf(timed);
            }
            timeouts = 0;
            steps = 0;
            return anyOf(choice.ready().stream().toArray());
        }

        private int[] freeAmong(BitSet threads) {
            return threads.stream()
                    .filter(thread -> !isAboutToAcquire(byNumber.apply(thread)))
                    .toArray();
        }

        private int anyOf(int[] threads) {
            return threads[random.nextInt(threads.length)];
        }
    }
}
