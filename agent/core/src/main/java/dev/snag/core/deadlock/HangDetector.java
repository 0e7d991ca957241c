package dev.snag.core.deadlock;

import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Waiting;
import dev.snag.core.report.Reporter;
import dev.snag.runtime.Limit;
import dev.snag.runtime.thread.Attribution;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The hangs that no cycle shows: everything asleep, which is a deadlock, and stalls. It runs after each look for cycles. */
final class HangDetector {
    /** Working out who is stuck takes stacks and reads every party log, and there is no hurry about a stall. */
    private static final long STALL_PERIOD_MILLIS = 500;

    /** Of threads whose wait has yet to be read. The rest have their turn next time. */
    private static final int MAX_NEW_STACKS = 500;

    private static final int MAX_CANDIDATES = 2_000;
    private static final int MAX_LISTED = 20;

    /** A finding whose threads are still waiting. */
    private record Present(Finding finding, List<StillThread> waiters, List<StillThread> victims) {
        boolean lasts() {
            return waiters.stream().anyMatch(StillThread::lasts);
        }

        Stream<ThreadState> threads() {
            return Stream.concat(waiters.stream(), victims.stream())
                    .filter(StillThread::lasts)
                    .map(still -> still.thread);
        }
    }

    private final StillThreads stillThreads;
    private final Reporter reporter;
    private final long patienceNanos;
    private final Pace sleepSearch = new Pace(0);
    private final Pace stallSearch = new Pace(STALL_PERIOD_MILLIS);
    private final List<Present> stalls = new ArrayList<>();

    /** A thread that has just been woken still shows as waiting, so a stall must be seen by two searches in a row. */
    private Set<StillThread> suspects = new HashSet<>();

    private @Nullable Sleep asleep;

    /** The deadlock in which everything is asleep. */
    private record Sleep(ReportedHang hang, Present present) {}

    HangDetector(StillThreads stillThreads, Reporter reporter, long patienceNanos) {
        this.stillThreads = stillThreads;
        this.reporter = reporter;
        this.patienceNanos = patienceNanos;
    }

    /**
     * Returns whether a deadlock has become firm.
     *
     * @param deadlocked the threads that are in or behind a cycle, reported yet or not
     */
    boolean check(HangEvidence evidence, Set<ThreadState> deadlocked) {
        endStalls();
        if (asleep != null && !asleep.present.waiters.stream().allMatch(StillThread::lasts)) {
            asleep.hang.end();
            asleep = null;
        }
        if (asleep != null) {
            return firmUp(asleep, evidence);
        }
        asleep = sleepSearch.isDue() ? findAsleep(evidence, deadlocked) : null;
        if (asleep != null) {
            return !asleep.hang.finding().isProvisional();
        }
        if (stallSearch.isDue() && !Limit.PARTIES_LOST.reached) {
            boolean wereSuspects = !suspects.isEmpty();
            findStalls(evidence, deadlocked);
            boolean isToConfirm = !wereSuspects && !suspects.isEmpty();
            stallSearch.pauseAfter(isToConfirm ? 0 : evidence.threadsRead());
        }
        return false;
    }

    /** Something from outside may have woken another thread meanwhile. */
    private boolean firmUp(Sleep sleep, HangEvidence evidence) {
        if (sleep.hang.isDue() && new AllAsleep(evidence).wholeProgram().isEmpty()) {
            sleep.hang.withdraw();
            asleep = null;
            return false;
        }
        return sleep.hang.firmUpIfDue();
    }

    boolean isAllAsleep() {
        return asleep != null;
    }

    Stream<Finding> presentDeadlock() {
        return Stream.ofNullable(asleep).map(sleep -> sleep.hang.finding());
    }

    List<Finding> presentStalls() {
        return stalls.stream().map(Present::finding).toList();
    }

    Stream<ThreadState> sleepers() {
        return Stream.ofNullable(asleep)
                .flatMap(sleep -> sleep.present.waiters.stream().map(still -> still.thread));
    }

    /**
     * The threads that wait in the middle of work with no finding to explain it, or null if there are none.
     *
     * @param stuck a thread that is known to be stuck, whatever it waits for
     */
    @Nullable
    Waiting waiting(String occasion, @Nullable Thread stuck, HangEvidence evidence, Set<ThreadState> deadlocked) {
        Set<ThreadState> explained = new HashSet<>(deadlocked);
        Stream.concat(stalls.stream(), Stream.ofNullable(asleep).map(Sleep::present))
                .flatMap(Present::threads)
                .forEach(explained::add);

        List<StillThread> unexplained =
                stillThreads.matching(still -> still.looks() > 0 && still.lasts() && !explained.contains(still.thread));
        unexplained = unexplained.subList(0, Math.min(unexplained.size(), MAX_CANDIDATES));
        unexplained.forEach(StillThread::point);
        // A framework interrupts its own idle threads too.
        if (stuck != null
                && unexplained.stream().noneMatch(still -> still.thread.thread == stuck && isInProgram(still))) {
            return null;
        }
        List<StillThread> listed = unexplained.stream()
                .filter(still -> still.thread.thread == stuck || isWorthListing(still, evidence))
                .sorted(Comparator.comparing(still -> still.thread.thread != stuck))
                .limit(MAX_LISTED)
                .toList();
        return listed.isEmpty() ? null : new HangFindings(evidence, listed, List.of()).waiting(occasion);
    }

    /** A wait that no rule knows is shown too, unless it is a daemon's. */
    private static boolean isWorthListing(StillThread still, HangEvidence evidence) {
        WaitPoint.Kind kind = still.point().kind();
        boolean unknown = (kind == WaitPoint.Kind.SIGNAL
                        || kind == WaitPoint.Kind.PARK
                        || kind == WaitPoint.Kind.OTHER
                        || kind == WaitPoint.Kind.PERMIT)
                && !still.point().timed()
                && (!still.thread.thread.isDaemon() || still.thread.activity.isWorking());
        // A second signal queues behind the first, and explains nothing.
        return (evidence.isInWork(still) || unknown)
                && !still.thread.exitCalled
                && isInProgram(still)
                && (still.thread.record.scope != null || !evidence.awaitsShutdownHook(still));
    }

    private static boolean isInProgram(StillThread still) {
        return still.point().kind() != WaitPoint.Kind.IDLE
                && !ProgramThreads.isService(still.thread.thread)
                && !ProgramThreads.isFrameworks(still.thread);
    }

    private @Nullable Sleep findAsleep(HangEvidence evidence, Set<ThreadState> deadlocked) {
        // The threads of a deadlock that an earlier test left behind are asleep too, and explain nothing now.
        boolean behindDeadlock = deadlocked.stream().anyMatch(thread -> !AllAsleep.isLeftBehind(thread));
        if (behindDeadlock || (stillThreads.shelf.isEmpty() && !stillThreads.anyActive(AllAsleep::mayBeAsleep))) {
            return null;
        }
        List<StillThread> sleepers = new AllAsleep(evidence).wholeProgram();
        sleepSearch.pauseAfter(evidence.threadsRead());
        if (sleepers.isEmpty()) {
            return null;
        }
        HangFindings explained = HangFindings.ofSleepers(evidence, sleepers);
        Finding finding = reporter.withUnusedId(explained.deadlock());
        long sleptNanos = sleepers.stream().mapToLong(StillThread::nanos).min().orElseThrow();
        List<ThreadState> threads = sleepers.stream().map(still -> still.thread).toList();
        return new Sleep(
                new ReportedHang(finding, threads, patienceNanos - sleptNanos, reporter),
                new Present(finding, explained.waiters(), explained.victims()));
    }

    private void findStalls(HangEvidence evidence, Set<ThreadState> deadlocked) {
        Set<StillThread> seenBefore = suspects;
        suspects = new HashSet<>();
        List<StillThread> candidates = candidates(deadlocked);
        Set<ThreadState> known = stalls.stream().flatMap(Present::threads).collect(Collectors.toSet());
        if (candidates.stream().allMatch(still -> known.contains(still.thread))) {
            return;
        }
        for (StallGraph.Stall stall : new StallGraph(evidence, patienceNanos, deadlocked).stallsAmong(candidates)) {
            suspects.addAll(stall.waiters());
            if (seenBefore.containsAll(stall.waiters())) {
                publish(evidence, stall.waiters(), stall.victims());
            }
        }
        for (Scope test : Attribution.running()) {
            boolean explained = Stream.of(
                            stalls.stream().flatMap(Present::threads),
                            suspects.stream().map(still -> still.thread),
                            deadlocked.stream())
                    .flatMap(Function.identity())
                    .anyMatch(thread -> thread.record.scope == test);
            List<StillThread> own =
                    explained || !test.isInnermost() ? List.of() : new AllAsleep(evidence).ofTest(test, patienceNanos);
            suspects.addAll(own);
            if (!own.isEmpty() && seenBefore.containsAll(own)) {
                HangFindings sleepers = HangFindings.ofSleepers(evidence, own);
                begin(sleepers.stall(true), sleepers);
            }
        }
    }

    private List<StillThread> candidates(Set<ThreadState> deadlocked) {
        Predicate<StillThread> isOverdue =
                still -> still.nanos() >= patienceNanos && !deadlocked.contains(still.thread);
        List<StillThread> candidates = new ArrayList<>();
        int newStacks = 0;
        for (StillThread still : stillThreads.active(isOverdue)) {
            if ((still.hasPoint() || newStacks++ < MAX_NEW_STACKS)
                    && still.point().kind().mayStall()) {
                candidates.add(still);
            }
        }
        stillThreads.shelf.mayStall().filter(isOverdue).limit(MAX_CANDIDATES).forEach(candidates::add);
        if (candidates.size() > MAX_CANDIDATES) {
            candidates.sort(Comparator.comparing(still -> !still.point().kind().isWork));
            return candidates.subList(0, MAX_CANDIDATES);
        }
        return candidates;
    }

    private void publish(HangEvidence evidence, List<StillThread> waiters, List<StillThread> victims) {
        Present known = stalls.stream()
                .filter(stall -> !Collections.disjoint(stall.waiters, waiters))
                .findFirst()
                .orElse(null);
        boolean unchanged =
                known != null && known.waiters.size() + known.victims.size() == waiters.size() + victims.size();
        if (unchanged || !waiters.stream().allMatch(StillThread::lasts)) {
            return;
        }
        HangFindings explained = new HangFindings(evidence, waiters, victims);
        Finding finding = explained.stall(false);
        if (known == null) {
            begin(finding, explained);
        } else {
            finding = finding.withIdsOf(known.finding);
            stalls.set(stalls.indexOf(known), new Present(finding, explained.waiters(), explained.victims()));
            reporter.update(finding);
        }
    }

    /** A stall in the same code as an earlier one is the same finding, which is then no longer marked as ended. */
    private void begin(Finding finding, HangFindings explained) {
        stalls.add(new Present(finding, explained.waiters(), explained.victims()));
        reporter.add(finding);
        reporter.update(finding);
    }

    void endStalls() {
        List<Present> over = stalls.stream().filter(stall -> !stall.lasts()).toList();
        stalls.removeAll(over);
        for (Present stall : over) {
            if (stalls.stream().noneMatch(other -> other.finding.formerId().equals(stall.finding.formerId()))) {
                reporter.update(stall.finding.as(Finding.Standing.ENDED));
            }
        }
    }
}
