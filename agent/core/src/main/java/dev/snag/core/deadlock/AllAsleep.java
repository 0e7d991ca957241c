package dev.snag.core.deadlock;

import static java.util.Objects.requireNonNull;

import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.Attribution;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells when everything is asleep: no thread of the program runs, will time out, or waits for input or a process. */
final class AllAsleep {
    /**
     * A thread that has been woken shows as waiting until it is scheduled. So the same sleepers must be seen for long
     * enough, and often enough, that the watchdog itself has had many turns meanwhile.
     */
    private static final long CONFIRM_NANOS = TimeUnit.MILLISECONDS.toNanos(1_600);

    private static final int CONFIRM_LOOKS = 8;

    private final HangEvidence evidence;
    private final StillThreads stillThreads;

    /** The framework may yet start a test that wakes the others, so then a test must be among the sleepers. */
    private boolean frameworkLeftOut;

    AllAsleep(HangEvidence evidence) {
        this.evidence = evidence;
        this.stillThreads = evidence.stillThreads;
    }

    /** Whether it is worth a closer look. It takes no stack. */
    static boolean mayBeAsleep(StillThread still) {
        return still.state != Thread.State.TIMED_WAITING && isSettled(still);
    }

    /** The program's threads if all are asleep, and otherwise none. Under a test, the framework's are left out. */
    List<StillThread> wholeProgram() {
        // The last act of a thread that has just ended may have been to wake another.
        if (stillThreads.looksWithSameThreads() < CONFIRM_LOOKS
                || !stillThreads.activeThreads().stream()
                        .allMatch(thread -> isSettled(stillThreads.of(thread)) || isBeside(thread))) {
            return List.of();
        }
        // The timed waits come first, since they are few and one of them usually settles the matter.
        List<StillThread> active = new ArrayList<>(stillThreads.active(AllAsleep::isSettled));
        active.sort(Comparator.comparing(still -> still.state != Thread.State.TIMED_WAITING));
        if (!active.stream().allMatch(still -> isAsleep(still) || isBeside(still.thread))
                || WaysIn.any(evidence.program)) {
            return List.of();
        }
        List<StillThread> asleep = new ArrayList<>(active);
        for (ThreadState thread : stillThreads.shelf.isEmpty() ? List.<ThreadState>of() : evidence.threads()) {
            StillThread shelved = stillThreads.shelf.get(thread);
            if (shelved != null) {
                if (!isFastAsleep(shelved)) {
                    return List.of();
                }
                shelved.point().dropStack();
                asleep.add(shelved);
            }
        }
        asleep.removeIf(still ->
                isLeftBehind(still.thread) || (!still.thread.shelved && isBeside(still.thread)) || !isAsleep(still));
        asleep.sort(Comparator.comparingLong(still -> still.thread.record.id));
        boolean proven = asleep.stream().anyMatch(still -> needsToWake(still) && (!frameworkLeftOut || runsTest(still)))
                && ProgramThreads.strangers().stream().allMatch(ProgramThreads::isService)
                && stillThreads.looksWithSameThreads() > 0
                && asleep.stream().allMatch(StillThread::lasts);
        return proven ? asleep : List.of();
    }

    /**
     * The threads of one test, if those and all that they have handed work to are asleep. Threads that earlier tests
     * left behind may still be sleeping in a loop, but none may run or wait for input.
     */
    List<StillThread> ofTest(Scope test, long patienceNanos) {
        List<StillThread> own = new ArrayList<>();
        for (ThreadState thread : evidence.threads()) {
            Scope scope = thread.record.scope;
            StillThread still = stillThreads.of(thread);
            boolean belongs = scope != null && (scope.isWithin(test) || test.isWithin(scope));
            boolean sleeps = still != null && still.nanos() >= patienceNanos && isAsleep(still);
            boolean runs = still == null || still.point().kind() == WaitPoint.Kind.INPUT;
            if (belongs && sleeps && !isBeside(thread)) {
                own.add(requireNonNull(still));
            } else if ((belongs ? !sleeps : runs) && !isBeside(thread)) {
                return List.of();
            }
        }
        own.sort(Comparator.comparingLong(still -> still.thread.record.id));
        boolean stuck = own.stream().anyMatch(AllAsleep::runsTest)
                && own.stream()
                        .allMatch(still -> still.point().kind() == WaitPoint.Kind.IDLE || dependsOnSleepers(still));
        return stuck ? own : List.of();
    }

    private boolean dependsOnSleepers(StillThread still) {
        Wait wait = evidence.obstacleOf(still);
        Parties parties = evidence.partiesOf(still);
        Stream<PartyLog> others = wait != null
                ? wait.blockers.stream().map(blocker -> PartyLog.of(blocker.thread()))
                : Stream.concat(parties.known.keySet().stream(), parties.bystanders.stream());
        Object object = still.point().object();
        return !(object instanceof Future && evidence.mayTimeOut(object))
                && others.filter(other -> !other.ended)
                        .map(other -> other.thread.state())
                        .allMatch(other -> other == null || isBeside(other) || isFastAsleep(stillThreads.of(other)));
    }

    /** Main, a test, or a thread in the middle of work. Threads that only wait for more work are idle. */
    private boolean needsToWake(StillThread still) {
        WaitPoint point = still.point();
        if (point.kind() == WaitPoint.Kind.IDLE) {
            return false;
        }
        if (runsTest(still)) {
            return true;
        }
        return (ProgramThreads.isMain(still.thread) || evidence.isInWork(still))
                && !awaitsShutdown(still, new HashSet<>());
    }

    /** Itself, or through the threads that it joins. */
    private boolean awaitsShutdown(StillThread still, Set<StillThread> seen) {
        StillThread joined =
                still.point().object() instanceof Thread thread ? stillThreads.of(Threads.find(thread)) : null;
        return evidence.awaitsShutdownHook(still)
                || (joined != null && seen.add(still) && awaitsShutdown(joined, seen));
    }

    static boolean runsTest(StillThread still) {
        return still.point().kind() != WaitPoint.Kind.IDLE
                && (!still.thread.shelved || still.thread.record.scope != null)
                && still.point().stack().frames().stream().anyMatch(Frames::isTestFrameworks);
    }

    private boolean isFastAsleep(@Nullable StillThread still) {
        return still != null && isSettled(still) && isAsleep(still);
    }

    private boolean isAsleep(StillThread still) {
        WaitPoint point = still.point();
        return point.kind() == WaitPoint.Kind.IDLE
                ? !evidence.movers().wakesWithin(still, PendingTimers.NEVER)
                : !point.timed() && point.kind() != WaitPoint.Kind.INPUT;
    }

    /** By a test that is over. */
    static boolean isLeftBehind(ThreadState thread) {
        Scope scope = thread.record.scope;
        return scope != null && !scope.isOpen();
    }

    private boolean isBeside(ThreadState thread) {
        if (ProgramThreads.isService(thread.thread)) {
            return true;
        }
        boolean isFrameworks = Attribution.isInUse() && ProgramThreads.isFrameworks(thread);
        frameworkLeftOut |= isFrameworks;
        return isFrameworks;
    }

    private static boolean isSettled(@Nullable StillThread still) {
        return still != null && still.looks() >= CONFIRM_LOOKS && still.nanos() >= CONFIRM_NANOS;
    }
}
