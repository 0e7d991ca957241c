package dev.snag.core.deadlock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.finding.Actor;
import dev.snag.core.finding.LockNames;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.lock.Acquisitions;
import dev.snag.runtime.lock.FailedTries;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.lock.LockSite;
import dev.snag.runtime.lock.LockState;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** The threads never run: the test tells the lock detector what each has done, and moves the clock. */
class LivelocksTest {
    private static final int SITE =
            Sites.add(new LockSite(new WovenClass(null, "Table", null, Role.APPLICATION), "eat", 1, 0, null));

    private final ThreadState ada = Threads.of(new Thread("ada"));
    private final ThreadState bea = Threads.of(new Thread("bea"));
    private final ThreadState cat = Threads.of(new Thread("cat"));
    private final List<ThreadState> all = List.of(ada, bea, cat);
    private final Lock fork = new ReentrantLock();
    private final Lock knife = new ReentrantLock();
    private final Livelocks livelocks = new Livelocks(new LockNames(() -> new Class<?>[0]));

    @Test
    void aRingThatFailsForFiveSecondsStaysOneRing() {
        failOnEachOther();

        assertThat(findAfter(6, 0))
                .singleElement()
                .satisfies(ring -> assertThat(livelocks.findingOf(ring).actors())
                        .extracting(Actor::name)
                        .containsExactly("ada", "bea"));
        assertThat(findAfter(7, 0)).isEqualTo(findAfter(6, 0));
    }

    @Test
    void aShortRingIsContention() {
        failOnEachOther();
        assertThat(findAfter(4, 0)).isEmpty();
    }

    @Test
    void threadsThatHaveStoppedTryingAreInNoRing() {
        failOnEachOther();
        assertThat(findAfter(6, 3)).isEmpty();
    }

    @Test
    void oneSuccessEndsTheRing() {
        failOnEachOther();
        unlock(bea, knife);
        tryLock(ada, knife, true);
        assertThat(findAfter(6, 0)).isEmpty();
    }

    @Test
    void aHolderFromOutsideExplainsTheFailures() {
        failOnEachOther();
        unlock(bea, knife);
        tryLock(cat, knife, true);
        tryLock(ada, knife, false);
        assertThat(findAfter(6, 0)).isEmpty();
    }

    @Test
    void aThreadThatKeepsItsOwnLockBetweenTriesBeginsAnew() throws InterruptedException {
        failOnEachOther();
        List<FailedTries.Streak> adas = HeldLocks.of(ada).failedTries.streaks();
        List<FailedTries.Streak> beas = HeldLocks.of(bea).failedTries.streaks();
        Thread.sleep(110);

        tryLock(ada, knife, false);
        unlock(bea, knife);
        tryLock(bea, knife, true);
        tryLock(bea, fork, false);

        assertThat(HeldLocks.of(ada).failedTries.streaks()).isNotEqualTo(adas);
        assertThat(HeldLocks.of(bea).failedTries.streaks()).isEqualTo(beas);
    }

    @Test
    void oneFailureEachSaysNothingOfTheHolders() {
        failOnce();
        assertThat(findAfter(6, 0)).isEmpty();
    }

    private void failOnEachOther() {
        failOnce();
        unlock(ada, fork);
        unlock(bea, knife);
        failOnce();
    }

    private void failOnce() {
        tryLock(ada, fork, true);
        tryLock(bea, knife, true);
        tryLock(ada, knife, false);
        tryLock(bea, fork, false);
    }

    private List<Livelocks.Ring> findAfter(int secondsOfFailing, int secondsOfRest) {
        long now = 0;
        for (ThreadState thread : all) {
            FailedTries tries = HeldLocks.of(thread).failedTries;
            for (FailedTries.Streak streak : tries == null ? List.<FailedTries.Streak>of() : tries.streaks()) {
                now = streak.latestNanos = streak.firstNanos + TimeUnit.SECONDS.toNanos(secondsOfFailing);
            }
        }
        return livelocks.find(all, now + TimeUnit.SECONDS.toNanos(secondsOfRest));
    }

    private static void tryLock(ThreadState thread, Lock lock, boolean succeeds) {
        HeldLocks.of(thread).lockSite = SITE;
        Acquisitions.wantLock(LockState.syncOf(lock), lock, false, false, thread);
        if (succeeds) {
            Acquisitions.granted(thread);
        } else {
            Acquisitions.refused(thread);
        }
    }

    private static void unlock(ThreadState thread, Lock lock) {
        Acquisitions.unlock(LockState.syncOf(lock), false, thread);
    }
}
