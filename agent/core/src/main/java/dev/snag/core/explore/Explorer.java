package dev.snag.core.explore;

import static java.util.Objects.requireNonNull;

import dev.snag.api.internal.protocol.Explorations.Program;
import dev.snag.core.finding.Finding;
import dev.snag.core.kinds.Inversion;
import dev.snag.runtime.explore.Outside;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.explore.Trait;
import dev.snag.runtime.util.Hashes;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One exploration: searches of one program or of several related ones, and the explanation of a failure. Use it from one
 * thread, muted. What a run finds reaches the report only through here, once, and not from the runs that shrink it.
 */
public final class Explorer {
    private static final int TRIES_PER_AIM = 20;

    private static final int TRIES_TO_PASS = 12;
    private static final int TRIES_TO_FAIL = 5;

    /** A first run may fill caches that later ones find full, so an exhaustive search starts again so often. */
    private static final int MAX_RESTARTS = 3;

    private static final long OPEN_STEPS_TRACED = 2_000;
    private static final long SHRINKING_STEPS = 2_000_000;

    /** Each run of a hang among pollers is long, however short its schedule. */
    private static final int HANG_SHARE = 8;

    /** An open run may not repeat, least of all on a busy machine. So the search goes on past a few failures that did not. */
    private static final int MAX_DOUBTS = 5;

    private static final Duration SHRINKING_TIME = Duration.ofSeconds(10);

    /** A failing run. */
    public static final class Found {
        private final Trial trial;
        private final Failure failure;

        private Found(Trial trial, Failure failure) {
            this.trial = trial;
            this.failure = failure;
        }

        public Failure failure() {
            return failure;
        }
    }

    private final FindingSources sources;
    private final Settings settings;
    private final FailureReports reports;
    private final @Nullable ProgramClasses classes;
    private final ClassReuse reuse;
    private final Excuses excuses;
    private final LearntPoints points = new LearntPoints();
    private final Map<Trait, Overtaking> sweeps = new EnumMap<>(Trait.class);
    private Deadline deadline;
    private IntConsumer listener = schedules -> {};
    private volatile @Nullable Trial current;

    /** The first run with a race that the present search has gone past. */
    private @Nullable Trial raced;

    private boolean shrinking;
    private int schedules;
    private int searches;
    private boolean complete = true;

    /** {@code classes} is null unless each run is to have fresh static state. */
    Explorer(FindingSources sources, Settings settings, @Nullable ProgramClasses classes) {
        this.sources = sources;
        this.settings = settings;
        this.reports = new FailureReports(sources.reporter(), sources.driver());
        this.excuses = new Excuses(settings, sources.driver());
        this.classes = classes;
        this.reuse = new ClassReuse(classes);
        this.deadline = new Deadline(settings.timeLimit());
    }

    /** Gets the number of schedules so far, after each. */
    public void listen(IntConsumer progress) {
        listener = progress;
    }

    public int schedules() {
        return schedules;
    }

    /** Whether every search was exhaustive, and came to its end. */
    public boolean isComplete() {
        return complete && searches > 0;
    }

    /** Null if every schedule passes. It runs no more than {@code effort}, nor than the settings allow. */
    public @Nullable Found search(Program program, int effort) {
        raced = null;
        Found found = searchOn(program, Math.min(effort, settings.schedules()));
        reuse.stop("the search is over");
        Trial race = raced;
        if (race == null || (found != null && found.failure.isTheProgramsFault())) {
            return found;
        }
        // Nothing worse has come of it, so the race itself is the failure.
        Trial again = replays(program)
                .loosely(
                        race.conditions.without(Trait.PAST_RACES),
                        race.schedule().turns());
        Found atRace = foundIn(again);
        return atRace != null ? atRace : new Found(race, Failure.of(race.races.get(0)));
    }

    /** Runs a similar program under the failing schedule, as far as it fits. Null if that passes. */
    public @Nullable Found retry(Found found, Program program) {
        return deadline.hasPassed()
                ? null
                : foundIn(replays(program)
                        .loosely(found.trial.conditions, found.trial.schedule().turns()));
    }

    /** Prints and reports the failure as it stands. From now on, searching and shrinking share one limit of time. */
    public void announce(Found found, List<Long> subject) {
        if (found.failure.isTheProgramsFault() && !shrinking) {
            shrinking = true;
            deadline = new Deadline(SHRINKING_TIME);
            reports.announce(found.failure, tokenOf(found, subject), schedules);
        }
    }

    /** Shrinks the failure, and puts it in the report. */
    public Explanation explain(Found found, Program program, List<Long> subject) {
        if (!found.failure.isTheProgramsFault()) {
            return gaveUp(found.failure);
        }
        announce(found, subject);
        Replays replays = replays(program);
        Schedule schedule = replays.shrink(
                found.trial,
                found.failure,
                SHRINKING_STEPS / (found.failure.kind() == Failure.Kind.ASLEEP ? HANG_SHARE : 1),
                deadline);
        Token token = new Token(found.trial.conditions, subject, schedule.turns());
        shrinking = false;
        // The outside does not always answer in the same order.
        for (int tries = token.conditions().has(Trait.OPEN) ? TRIES_TO_FAIL : 1; tries > 0; tries--) {
            Trial shown = replays(program, token.steps() + settings.maxSteps()).exactly(token);
            Failure again = shown.failure();
            if (again != null && again.signature().equals(found.failure.signature())) {
                return reports.publish(again, shown, token, List.of());
            }
        }
        return reports.publish(
                found.failure,
                found.trial,
                tokenOf(found, subject),
                List.of("The failure did not recur under the same schedule, so the token may not replay it: "
                        + Replays.CAUSES + "."));
    }

    /** Null if the program follows the token and passes. */
    public @Nullable Explanation replay(Token token, Program program) {
        if (classes != null && token.conditions().has(Trait.FIRST_RULES)) {
            classes.keepDrivers();
        }
        Trial trial = replays(program, token.steps() + settings.maxSteps()).exactly(token);
        schedules++;
        trial.races.forEach(sources.reporter()::add);
        Failure failure =
                trial.failure() == null && !trial.races.isEmpty() ? Failure.of(trial.races.get(0)) : trial.failure();
        if (failure == null) {
            return null;
        }
        return failure.isTheProgramsFault() ? reports.publish(failure, trial, token, List.of()) : gaveUp(failure);
    }

    /** Reports the lock-order inversions that no schedule has confirmed, and returns how many of them count. */
    public int finish() {
        return reports.finish();
    }

    /** The run that is under way. Only its own threads may ask. */
    Trial current() {
        return requireNonNull(current);
    }

    private @Nullable Found searchOn(Program program, int limit) {
        long seed = Hashes.mix(settings.seed(), searches++);
        Search search = newSearch(seed, limit);
        Trial passed = null;
        Found doubtful = null;
        int doubts = 0;
        boolean mustRun = schedules == 0;
        for (int restarts = 0; mustRun || !deadline.hasPassed(); ) {
            Search.Attempt attempt = nextOf(search, limit);
            if (attempt == null
                    && search.hasDiverged()
                    && (reuse.stop("the steps do not repeat") || restarts++ < MAX_RESTARTS)) {
                search = newSearch(seed, limit);
                continue;
            }
            if (attempt == null) {
                complete &= search.isComplete();
                return search.hasDiverged() ? new Found(requireNonNull(current), Replays.UNREPEATABLE) : doubtful;
            }
            Trial trial = run(attempt, false, program);
            Found found = trial.failure() == null ? aimAtNews(trial, seed, program) : foundIn(trial);
            if (found == null && passed == null && settings.has(Trait.TEST) && trial.threads() > 1) {
                found = repeat(requireNonNull(newSearch(seed, limit).next()), program);
            }
            boolean overreached = found != null && points.withdrawAfter(found.trial);
            Excuses.Verdict verdict = found == null || overreached
                    ? Excuses.Verdict.DISMISSED
                    : excuses.judge(found.trial, found.failure, passed != null, replays(program));
            mustRun = verdict == Excuses.Verdict.START_AGAIN;
            if (mustRun) {
                search = newSearch(seed, limit);
                continue;
            }
            if (found != null && verdict == Excuses.Verdict.STANDS) {
                complete = false;
                doubtful =
                        settings.hunts() && settings.has(Trait.TEST) ? confirmed(found, passed, seed, program) : found;
                if (doubtful == found || !found.trial.conditions.has(Trait.OPEN) || ++doubts == MAX_DOUBTS) {
                    return doubtful;
                }
            }
            search.passed(trial);
            if (trial.failure() == null) {
                passed = trial;
                reuse.consider(trial, replays(program));
            }
            if (((points.learnFrom(trial) || overreached) && !search.widen()) || reuse.takeDoubt()) {
                search = newSearch(seed, limit);
            }
        }
        complete = false;
        return doubtful;
    }

    /** While time is loosened, every other run is one of a sweep, until that is through. */
    private Search.@Nullable Attempt nextOf(Search search, int limit) {
        Trait loose = excuses.looseningOf(schedules);
        if (loose != null && schedules % 2 == 0 && schedules < limit && search instanceof RandomSearch) {
            Overtaking sweep = sweeps.computeIfAbsent(loose, unused -> new Overtaking());
            if (sweep.hasNext()) {
                return sweep.next();
            }
        }
        return !sweeps.isEmpty() && schedules >= limit ? null : search.next();
    }

    /** A test that was not written for this may pass only once in a JVM, which no schedule is to blame for. */
    private @Nullable Found repeat(Search.Attempt first, Program program) {
        Trial trial = trial(conditionsOf(first, false), settings.maxSteps(), first.strategy())
                .run(program);
        Failure failure = trial.failure();
        return failure == null || failure.kind() != Failure.Kind.EXCEPTION
                ? foundIn(trial)
                : new Found(
                        trial,
                        Failure.gaveUp(
                                "the test passes once and then fails under the same schedule, so it depends on state"
                                        + " that its first run has left behind",
                                failure.details()));
    }

    /** Nobody has asked for this test, so the schedule must be shown to be to blame: another passes, and then this one fails again. */
    private Found confirmed(Found found, @Nullable Trial passed, long seed, Program program) {
        if (found.failure.finding() != null || !found.failure.isTheProgramsFault()) {
            return found;
        }
        Replays replays = replays(program);
        RunConditions plain =
                found.trial.conditions.without(Trait.PRODUCT_TIMERS).without(Trait.EARLY_SLEEPS);
        boolean canPass = passed != null
                && replays.loosely(passed.conditions, passed.schedule().turns()).failure() == null;
        Search others = new RandomSearch(seed + 1, TRIES_TO_PASS, false);
        for (Search.Attempt attempt = others.next(); !canPass && attempt != null; attempt = others.next()) {
            canPass = replays.under(plain, attempt.strategy()).failure() == null;
        }
        for (int tries = 0; canPass && tries < TRIES_TO_FAIL; tries++) {
            Failure again = replays.loosely(
                            found.trial.conditions, found.trial.schedule().turns())
                    .failure();
            if (again != null && again.signature().equals(found.failure.signature())) {
                return found;
            }
        }
        String reason = canPass
                ? "it has failed once, and not again under the same schedule"
                : "it fails under every schedule that was tried, so it depends on real time or on state that a run leaves behind";
        return new Found(found.trial, Failure.gaveUp(reason + ": " + found.failure.summary(), found.failure.details()));
    }

    private Search newSearch(long seed, int limit) {
        if (settings.progress() != null) {
            return new ProgressSearch(settings.progress(), settings.stepBound(), seed, limit);
        }
        return settings.preemptions() == Settings.RANDOM
                ? new RandomSearch(seed, limit, settings.spuriousWakeups())
                : new BoundedSearch(settings.preemptions(), settings.reduces(), limit, settings.spuriousWakeups());
    }

    private Replays replays(Program program) {
        return replays(program, settings.maxSteps());
    }

    private Replays replays(Program program, long maxSteps) {
        return new Replays((conditions, strategy) -> trial(conditions, maxSteps, strategy), program);
    }

    private Trial trial(
            RunConditions conditions, long maxSteps, Function<IntFunction<ScheduledThread>, Strategy> strategy) {
        Trial trial = new Trial(sources, conditions, maxSteps, strategy);
        current = trial;
        return trial;
    }

    private RunConditions conditionsOf(Search.Attempt attempt, boolean aimed) {
        return new RunConditions(
                settings.earlyTimeouts(), aimed, points.keys(), attempt.probe(), excuses.traitsOf(schedules));
    }

    private Trial run(Search.Attempt attempt, boolean aimed, Program program) {
        Trial first = trial(conditionsOf(attempt, aimed), settings.maxSteps(), attempt.strategy());
        if (first.conditions.has(Trait.OPEN)) {
            // It may not be repeatable, so it must tell its own story.
            first.traced(OPEN_STEPS_TRACED);
        }
        if (schedules == 0 && settings.has(Trait.TEST)) {
            first.doubtTimeouts();
        }
        Outside.hasKnocked = false;
        Trial trial = reuse.verified(first.run(program), replays(program));
        excuses.noteGuests(Outside.hasKnocked);
        trial.doubtSleep();
        if (!shrinking) {
            trial.races.forEach(sources.reporter()::add);
        }
        if (raced == null && !trial.races.isEmpty()) {
            raced = trial;
        }
        listener.accept(++schedules);
        return trial;
    }

    private static Token tokenOf(Found found, List<Long> subject) {
        return new Token(found.trial.conditions, subject, found.trial.schedule().turns());
    }

    private static @Nullable Found foundIn(Trial trial) {
        Failure failure = trial.failure();
        return failure == null ? null : new Found(trial, failure);
    }

    private @Nullable Found aimAtNews(Trial trial, long seed, Program program) {
        for (Finding finding : trial.findings) {
            if (finding.kind() != Inversion.KIND || !sources.reporter().counts(finding)) {
                sources.reporter().add(finding);
                continue;
            }
            DeadlockSteering aim = reports.aimAt(finding);
            for (int i = 0; aim != null && i < TRIES_PER_AIM && !deadline.hasPassed(); i++) {
                Found found = foundIn(run(aim.attempt(seed + i), true, program));
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }

    private static Explanation gaveUp(Failure failure) {
        return new Explanation(failure, List.of(), List.of(), 0, null, List.of());
    }
}
