package dev.snag.core.explore;

import static java.util.Objects.requireNonNull;

import dev.snag.api.internal.protocol.Explorations.Program;
import dev.snag.core.base.Muted;
import dev.snag.core.explore.Chooser.Cause;
import dev.snag.core.finding.Finding;
import dev.snag.core.order.LockOrder;
import dev.snag.core.race.RaceFindings;
import dev.snag.runtime.explore.Ending;
import dev.snag.runtime.explore.Execution;
import dev.snag.runtime.explore.Need;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.explore.StepSite;
import dev.snag.runtime.explore.Supervisor;
import dev.snag.runtime.explore.Trait;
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
final class Trial implements Supervisor, Chooser.Observer {
    private static final long UNWINDING_MILLIS = 5_000;
    private static final long UNWINDING_LOOK_MILLIS = 10;

    /** Before it is believed that nobody will wake the threads, one outside gets this long to do so. */
    private static final long OUTSIDE_MILLIS = 200;

    /** So many time-outs of a test's first run give one outside half as long. */
    private static final int DOUBTED_TIMEOUTS = 3;

    /** The steps of a lull that are kept, to show what goes round. */
    private static final int LULL_SHOWN = 12;

    final RunConditions conditions;

    /** The races that would have been failures, had the run not gone past them. */
    final List<Finding> races = new ArrayList<>();

    /** Every race and deadlock that was no failure, and every lock-order inversion. */
    final List<Finding> findings = new ArrayList<>();

    /** The keys of what has raced. */
    final Set<Integer> racy = new HashSet<>();

    /** The call context of each wait whose time-out has fired early. */
    final List<Long> earlyFirings = new ArrayList<>();

    private final FindingSources sources;
    private final Execution execution;
    private final Chooser chooser;
    private final ProgressWatch progress;
    private final Schedule.Builder turns = new Schedule.Builder();
    private final SharedCopies copies = new SharedCopies();
    private @Nullable Interleaving interleaving;
    private List<String> lines = List.of();
    private Schedule schedule = new Schedule(List.of(), 0);
    private @Nullable Failure failure;
    private @Nullable DecisiveStep decisiveStep;
    private boolean strayed;
    private boolean hasTimedOut;
    private boolean hasTimedOutDuringSleep;
    private boolean hasLostPatience;
    private boolean stalled;
    private long tracedSteps;
    private int doubtsLeft;

    Trial(
            FindingSources sources,
            RunConditions conditions,
            long maxSteps,
            Function<IntFunction<ScheduledThread>, Strategy> strategy) {
        this.sources = sources;
        this.conditions = conditions;
        this.execution =
                new Execution(new Execution.Rules(conditions.aimed(), conditions.racy(), conditions.traits()), this);
        boolean earlyTimeouts = conditions.earlyTimeouts() || conditions.aimed();
        this.chooser = new Chooser(execution, strategy.apply(this::scheduled), this, earlyTimeouts, maxSteps);
        this.progress = new ProgressWatch(conditions.probe(), execution.threads);
    }

    /** Also writes down the interleaving of the first so many steps, which is slow. */
    Trial traced(long steps) {
        tracedSteps = steps;
        interleaving = new Interleaving();
        return this;
    }

    /** Before the first time-outs fire, a thread outside gets some real time to show that the waiter depends on it. */
    void doubtTimeouts() {
        doubtsLeft = DOUBTED_TIMEOUTS;
    }

    Trial run(Program program) {
        // A hunted test must not inherit what its framework has set up for the run that this replaces.
        Thread first =
                new Thread(null, program.body(), "main", 0, sources.driver().hunt() == null);
        first.setDaemon(false);
        execution.start(first);
        try {
            OpenRun open = execution.outside == null ? null : new OpenRun(execution, chooser.candidates);
            Failure stall = open == null ? Stalls.await(execution) : open.await();
            hasLostPatience = open != null && open.hasLostPatience();
            if (stall != null) {
                failure = stall;
                stalled = true;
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
            awaitOutsider(OUTSIDE_MILLIS);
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

    int threads() {
        return execution.threads.size();
    }

    /** The keys of the classes whose initialisers have needed each other. */
    Set<Integer> classCycles() {
        return execution.initializers.cycles;
    }

    boolean hasStalledBesideInitializer() {
        return stalled
                && execution.initializers.anyPreempted
                && !Thread.currentThread().isInterrupted();
    }

    /** Whether a thread that it does not control, or a call that blocks for real, had a part in it. */
    boolean hasMetOutside() {
        return stalled || execution.outsider != null || (execution.outside != null && execution.outside.wasHeard);
    }

    boolean hasWaitedInVain() {
        return hasTimedOut
                || execution.ending == Ending.ASLEEP
                || execution.ending == Ending.IDLING
                || execution.ending == Ending.TOO_MANY_STEPS;
    }

    boolean hasSlept() {
        return execution.hasSlept;
    }

    boolean hasTimedOutDuringSleep() {
        return hasTimedOutDuringSleep;
    }

    /** Null unless it was traced, and a thread was preempted in the application's code. */
    @Nullable
    DecisiveStep decisiveStep() {
        return decisiveStep;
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
        return !victim.ended && victim != execution.running;
    }

    @Override
    public @Nullable ScheduledThread next(@Nullable ScheduledThread last) {
        return chooser.next(last);
    }

    @Override
    public void paused(ScheduledThread scheduled) {
        if (interleaving != null && execution.steps <= tracedSteps) {
            interleaving.paused(scheduled);
        }
        for (Evidence found : execution.races.drain()) {
            Race race = (Race) found;
            racy.addAll(keysOf(race));
            judgeRace(RaceFindings.of(race, sources.names()));
        }
        progress.paused(scheduled);
        failWith(progress.failure());
    }

    @Override
    public void passed(ScheduledThread scheduled) {
        if (interleaving != null && execution.steps <= tracedSteps) {
            interleaving.passed(scheduled);
        }
    }

    @Override
    public void chosen(ScheduledThread scheduled, boolean preempts, Cause cause) {
        turns.add(scheduled, preempts, cause == Cause.SPURIOUS);
        if (chooser.lull.steps() <= LULL_SHOWN) {
            turns.mark();
        }
        if (interleaving != null && execution.steps <= tracedSteps) {
            interleaving.chosen(scheduled, preempts, cause);
        }
        if (cause == Cause.EARLY_TIME_OUT) {
            earlyFirings.add(scheduled.thread.context);
        } else if (cause == Cause.TIME_OUT) {
            hasTimedOut = true;
            hasTimedOutDuringSleep |= scheduled.readiness.need != Need.TIME
                    && execution.threads.stream().anyMatch(other -> other.readiness.need == Need.TIME);
        }
        if (cause == Cause.SPURIOUS && scheduled.readiness.need == Need.PERMIT) {
            Conditions.wake(scheduled.thread.thread);
        }
    }

    @Override
    public void checkForDeadlock() {
        List<ThreadState> threads = execution.threads.stream()
                .filter(scheduled -> !scheduled.ended)
                .map(scheduled -> scheduled.thread)
                .toList();
        Finding deadlock = threads.isEmpty() ? null : sources.threads().deadlockAmong(threads);
        if (deadlock != null) {
            if (sources.reporter().counts(deadlock)) {
                failWith(Failure.of(deadlock));
            } else {
                findings.add(deadlock);
            }
            execution.stop(Ending.STOPPED);
        }
    }

    @Override
    public boolean thaw() {
        if (doubtsLeft > 0 && execution.outside == null) {
            doubtsLeft--;
            awaitOutsider(OUTSIDE_MILLIS / 2);
        }
        boolean thawed = progress.thaw();
        failWith(progress.failure());
        return thawed;
    }

    @Override
    public boolean isProductTimer() {
        return sources.driver().isInProduct();
    }

    @Override
    public Object copyOf(Object shared) {
        return copies.of(shared);
    }

    private ScheduledThread scheduled(int number) {
        return execution.threads.get(number);
    }

    /** As under the other test hooks, a race inside a library fails no test. */
    private void judgeRace(Finding race) {
        if (!sources.reporter().counts(race)
                || (conditions.has(Trait.TEST) && sources.reporter().blamesLibrary(race))) {
            findings.add(race);
        } else if (conditions.aimed()) {
            return;
        } else if (conditions.has(Trait.PAST_RACES)) {
            races.add(race);
        } else {
            failWith(Failure.of(race));
        }
    }

    private void awaitOutsider(long millis) {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        while (execution.outsider == null
                && end - System.nanoTime() > 0
                && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }

    private void failWith(@Nullable Failure found) {
        if (found != null && failure == null) {
            failure = found;
            execution.stop(Ending.STOPPED);
        }
    }

    private void conclude(Ending ending) {
        // Any fair order leads on from there, so the token need not hold the whole lull.
        schedule = ending == Ending.IDLING ? turns.buildUpToMark() : turns.build();
        if (interleaving != null) {
            lines = interleaving.lines();
            decisiveStep = interleaving.decisiveStep();
        }
        if (failure == null && (!conditions.aimed() || ending == Ending.FAULT)) {
            boolean isInDoubt = conditions.has(Trait.OPEN)
                    ? ending != Ending.FINISHED && (hasLostPatience || ending == Ending.IDLING)
                    : conditions.has(Trait.TEST) && execution.outsider != null;
            boolean leansOnOutsider = isInDoubt && ending != Ending.FAULT;
            failure = leansOnOutsider
                    ? Endings.outside(execution)
                    : Endings.failureOf(execution, chooser.lull, ending, sources.threads());
        }
    }

    /** What this schedule did happens before what the next does, so that state which they share has no false races. */
    private void awaitThreads() {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(UNWINDING_MILLIS);
        for (ScheduledThread scheduled : List.copyOf(execution.threads)) {
            try {
                while (scheduled.thread.thread.isAlive()
                        && !scheduled.isParkedForGood
                        && scheduled.guestDepth == 0
                        && !scheduled.absence.isAway()
                        && deadline - System.nanoTime() > 0) {
                    scheduled.thread.thread.join(UNWINDING_LOOK_MILLIS);
                }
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
