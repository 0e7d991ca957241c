package dev.snag.core.explore;

import static java.util.Objects.requireNonNull;

import dev.snag.api.internal.protocol.Explorations.Program;
import dev.snag.core.base.Muted;
import dev.snag.core.finding.Finding;
import dev.snag.core.order.LockOrder;
import dev.snag.core.race.RaceFindings;
import dev.snag.runtime.explore.Ending;
import dev.snag.runtime.explore.Execution;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.explore.StepSite;
import dev.snag.runtime.explore.Strategy;
import dev.snag.runtime.explore.Supervisor;
import dev.snag.runtime.lock.Nesting;
import dev.snag.runtime.lock.Nestings;
import dev.snag.runtime.race.Race;
import dev.snag.runtime.thread.Evidence;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the program once under one strategy, and collects what came of it. Use it muted. */
final class Trial implements Supervisor {
    private static final long UNWINDING_MILLIS = 5_000;

    /** Before it is believed that nobody will wake the threads, one outside gets this long to do so. */
    private static final long OUTSIDE_MILLIS = 200;

    final RunConditions conditions;

    /** Every race and deadlock that was no failure, and every lock-order inversion. */
    final List<Finding> findings = new ArrayList<>();

    /** The keys of what has raced. */
    final Set<Integer> racy = new HashSet<>();

    private final FindingSources sources;
    private final Execution execution;
    private final ProgressWatch progress;
    private final Schedule.Builder turns = new Schedule.Builder();
    private final SharedCopies copies = new SharedCopies();
    private @Nullable Interleaving interleaving;
    private List<String> lines = List.of();
    private Schedule schedule = new Schedule(List.of(), 0);
    private @Nullable Failure failure;
    private boolean strayed;

    Trial(
            FindingSources sources,
            RunConditions conditions,
            long maxSteps,
            Function<IntFunction<ScheduledThread>, Strategy> strategy) {
        this.sources = sources;
        this.conditions = conditions;
        Execution.Rules rules = new Execution.Rules(
                conditions.earlyTimeouts() || conditions.aimed(), conditions.aimed(), maxSteps, conditions.racy());
        this.execution = new Execution(rules, strategy.apply(this::scheduled), this);
        this.progress = new ProgressWatch(conditions.probe(), execution.threads);
    }

    /** Also writes down the interleaving, which is slow. */
    Trial traced() {
        interleaving = new Interleaving();
        return this;
    }

    Trial run(Program program) {
        Thread first = new Thread(program.body(), "main");
        first.setDaemon(false);
        execution.start(first);
        try {
            Failure stall = Stalls.await(execution);
            if (stall != null) {
                failure = stall;
            } else {
                conclude(requireNonNull(execution.ending));
            }
        } finally {
            execution.abandon();
            awaitThreads();
        }
        findInversions();
        if (failure == null && execution.ending == Ending.FINISHED && !conditions.aimed()) {
            Throwable verdict = Muted.lifted(program.verdict());
            failure = verdict == null ? null : Endings.wrongResult(verdict);
        }
        return this;
    }

    /** Gives a thread outside the time to show that it would have woken the sleepers. */
    void doubtSleep() {
        if (failure != null && failure.kind() == Failure.Kind.ASLEEP) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(OUTSIDE_MILLIS));
            if (execution.outsider != null) {
                failure = Failure.gaveUp(Endings.outside(execution).summary(), failure.details());
            }
        }
    }

    /** The run has left the schedule that it was meant to follow, so nothing else about it counts. */
    void stray(Failure reason) {
        failure = reason;
        strayed = true;
    }

    boolean hasStrayed() {
        return strayed;
    }

    @Nullable
    Failure failure() {
        return failure;
    }

    Schedule schedule() {
        return schedule;
    }

    long steps() {
        return execution.steps;
    }

    List<String> interleaving() {
        return lines;
    }

    List<ProgressWatch.Position> positionsInOperations() {
        return progress.positions();
    }

    /** On the thread that makes the call. */
    void operationStarts(Object call) {
        Interleaving traced = interleaving;
        if (traced != null) {
            Muted.run(() -> traced.operationStarts(call));
        }
    }

    /** Whether the present thread should repeat its operations, to keep in another's way. */
    boolean wantsMoreInterference() {
        if (conditions.probe().kind() != ProgressProbe.Kind.STARVE_IT) {
            return false;
        }
        ScheduledThread victim = scheduled(conditions.probe().thread());
        return !victim.hasEnded() && victim != execution.running;
    }

    @Override
    public void paused(ScheduledThread scheduled) {
        if (interleaving != null) {
            interleaving.paused(scheduled);
        }
        for (Evidence found : execution.races.drain()) {
            Race race = (Race) found;
            racy.addAll(keysOf(race));
            judge(RaceFindings.of(race, sources.names()), !conditions.aimed());
        }
        progress.paused(scheduled);
        failWith(progress.failure());
    }

    @Override
    public void passed(ScheduledThread scheduled) {
        if (interleaving != null) {
            interleaving.passed(scheduled);
        }
    }

    @Override
    public void chosen(ScheduledThread scheduled, boolean preempts, boolean timesOut) {
        turns.add(scheduled, preempts);
        if (interleaving != null) {
            interleaving.chosen(scheduled, preempts, timesOut);
        }
    }

    @Override
    public void checkForDeadlock() {
        List<ThreadState> threads = execution.threads.stream()
                .filter(scheduled -> !scheduled.hasEnded())
                .map(scheduled -> scheduled.thread)
                .toList();
        Finding deadlock = threads.isEmpty() ? null : sources.threads().deadlockAmong(threads);
        if (deadlock != null) {
            judge(deadlock, true);
            execution.stop(Ending.STOPPED);
        }
    }

    @Override
    public boolean thaw() {
        boolean thawed = progress.thaw();
        failWith(progress.failure());
        return thawed;
    }

    @Override
    public Object copyOf(Object shared) {
        return copies.of(shared);
    }

    private ScheduledThread scheduled(int number) {
        return execution.threads.get(number);
    }

    private void judge(Finding finding, boolean mayFail) {
        if (!sources.reporter().counts(finding)) {
            findings.add(finding);
        } else if (mayFail) {
            failWith(Failure.of(finding));
        }
    }

    private void failWith(@Nullable Failure found) {
        if (found != null && failure == null) {
            failure = found;
            execution.stop(Ending.STOPPED);
        }
    }

    private void conclude(Ending ending) {
        schedule = turns.build();
        if (interleaving != null) {
            lines = interleaving.lines();
        }
        if (failure == null && (!conditions.aimed() || ending == Ending.FAULT)) {
            failure = Endings.failureOf(execution, ending);
        }
    }

    /** What this schedule did happens before what the next does, so that state which they share has no false races. */
    private void awaitThreads() {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(UNWINDING_MILLIS);
        for (ScheduledThread scheduled : List.copyOf(execution.threads)) {
            try {
                TimeUnit.NANOSECONDS.timedJoin(scheduled.thread.thread, deadline - System.nanoTime());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            if (scheduled.thread.hasEnded()) {
                Threads.current().joinEnded(scheduled.thread);
            }
        }
    }

    private void findInversions() {
        List<Nesting> nestings =
                execution.nestings.drain().stream().map(Nesting.class::cast).toList();
        if (nestings.size() > 1) {
            findings.addAll(LockOrder.inversionsAmong(nestings, sources.names()));
        }
        nestings.forEach(Nestings::forget);
    }

    private static List<Integer> keysOf(Race race) {
        if (race.target() == Race.Target.FIELD || race.target() == Race.Target.STATIC_FIELD) {
            return List.of(StepSite.keyOf(race.subject()));
        }
        return Stream.of(race.earlier().site(), race.later().site())
                .map(site -> StepSite.keyOf(site.owner.name + "." + site.method))
                .toList();
    }
}
