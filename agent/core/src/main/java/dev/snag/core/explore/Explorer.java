package dev.snag.core.explore;

import static java.util.Objects.requireNonNull;

import dev.snag.api.internal.protocol.Explorations.Program;
import dev.snag.core.finding.FailedSchedule;
import dev.snag.core.finding.Finding;
import dev.snag.core.order.LockOrder;
import dev.snag.core.report.JsonFormat;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.explore.Strategy;
import dev.snag.runtime.util.Hashes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One exploration: searches of one program or of several related ones, and the explanation of a failure. Use it from one
 * thread, muted. What a run finds reaches the report only through here, once, and not from the runs that shrink it.
 */
public final class Explorer {
    private static final int TRIES_PER_AIM = 20;

    /** A first run may fill caches that later ones find full, so an exhaustive search starts again so often. */
    private static final int MAX_RESTARTS = 3;

    private static final long SHRINKING_STEPS = 2_000_000;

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
    private final Map<String, DeadlockSteering> aims = new LinkedHashMap<>();
    private final Set<String> confirmed = new HashSet<>();
    private Set<Integer> racy = Set.of();
    private IntConsumer listener = schedules -> {};
    private volatile @Nullable Trial current;
    private int schedules;
    private int searches;
    private boolean complete = true;

    Explorer(FindingSources sources, Settings settings) {
        this.sources = sources;
        this.settings = settings;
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
        long seed = Hashes.mix(settings.seed(), searches++);
        int limit = Math.min(effort, settings.schedules());
        Search search = newSearch(seed, limit);
        for (int restarts = 0; ; ) {
            Search.Attempt attempt = search.next();
            if (attempt == null && search.hasDiverged() && restarts++ < MAX_RESTARTS) {
                search = newSearch(seed, limit);
                continue;
            }
            if (attempt == null) {
                complete &= search.isComplete();
                return search.hasDiverged() ? new Found(requireNonNull(current), Replays.UNREPEATABLE) : null;
            }
            Trial trial = run(attempt, false, program);
            Found found = trial.failure() == null ? aimAtNews(trial, seed, program) : foundIn(trial);
            if (found != null) {
                complete = false;
                return found;
            }
            search.passed(trial);
            if (learnRaces(trial) && settings.preemptions() != Settings.RANDOM) {
                search = newSearch(seed, limit);
            }
        }
    }

    /** Runs a similar program under the failing schedule, as far as it fits. Null if that passes. */
    public @Nullable Found retry(Found found, Program program) {
        return foundIn(replays(program)
                .loosely(found.trial.conditions, found.trial.schedule().turns()));
    }

    /** Shrinks the failure, and puts it in the report. */
    public Explanation explain(Found found, Program program, List<Long> subject) {
        if (!found.failure.isTheProgramsFault()) {
            return gaveUp(found.failure);
        }
        RunConditions conditions = found.trial.conditions;
        Replays replays = replays(program);
        Schedule schedule = replays.shrink(found.trial, found.failure, SHRINKING_STEPS);
        Token token = new Token(conditions, subject, schedule.turns());
        Trial shown = replays.exactly(token);
        Failure again = shown.failure();
        if (again != null && again.signature().equals(found.failure.signature())) {
            return publish(again, shown, token, List.of());
        }
        return publish(
                found.failure,
                found.trial,
                new Token(conditions, subject, found.trial.schedule().turns()),
                List.of("The failure did not recur under the same schedule, so the token may not replay it: "
                        + Replays.CAUSES + "."));
    }

    /** Null if the program follows the token and passes. */
    public @Nullable Explanation replay(Token token, Program program) {
        Trial trial = replays(program, token.steps() + settings.maxSteps()).exactly(token);
        schedules++;
        Failure failure = trial.failure();
        if (failure == null) {
            return null;
        }
        return failure.isTheProgramsFault() ? publish(failure, trial, token, List.of()) : gaveUp(failure);
    }

    /** Reports the lock-order inversions that no schedule has confirmed, and returns how many of them count. */
    public int finish() {
        List<Finding> unconfirmed = aims.values().stream()
                .map(aim -> aim.inversion)
                .filter(inversion -> !confirmed.contains(inversion.id()))
                .toList();
        unconfirmed.forEach(sources.reporter()::add);
        aims.clear();
        return unconfirmed.size();
    }

    /** The run that is under way. Only its own threads may ask. */
    Trial current() {
        return requireNonNull(current);
    }

    private Search newSearch(long seed, int limit) {
        if (settings.progress() != null) {
            return new ProgressSearch(settings.progress(), settings.stepBound(), seed, limit);
        }
        return settings.preemptions() == Settings.RANDOM
                ? new RandomSearch(seed, limit)
                : new BoundedSearch(settings.preemptions(), settings.reduces(), limit);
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

    private Trial run(Search.Attempt attempt, boolean aimed, Program program) {
        Trial trial = trial(
                new RunConditions(settings.earlyTimeouts(), aimed, racy, attempt.probe()),
                settings.maxSteps(),
                attempt.strategy());
        trial.run(program).doubtSleep();
        listener.accept(++schedules);
        return trial;
    }

    private static @Nullable Found foundIn(Trial trial) {
        Failure failure = trial.failure();
        return failure == null ? null : new Found(trial, failure);
    }

    private @Nullable Found aimAtNews(Trial trial, long seed, Program program) {
        for (Finding finding : trial.findings) {
            if (finding.kind() != Finding.Kind.LOCK_ORDER || !sources.reporter().counts(finding)) {
                sources.reporter().add(finding);
            } else if (!aims.containsKey(finding.id())) {
                DeadlockSteering aim = new DeadlockSteering(finding);
                aims.put(finding.id(), aim);
                for (int i = 0; i < TRIES_PER_AIM; i++) {
                    Found found = foundIn(run(aim.attempt(seed + i), true, program));
                    if (found != null) {
                        return found;
                    }
                }
            }
        }
        return null;
    }

    /** Returns whether there are new switch points. */
    private boolean learnRaces(Trial trial) {
        if (racy.containsAll(trial.racy)) {
            return false;
        }
        racy = Stream.concat(racy.stream(), trial.racy.stream()).collect(Collectors.toUnmodifiableSet());
        return true;
    }

    private static Explanation gaveUp(Failure failure) {
        return new Explanation(failure, List.of(), 0, null, List.of());
    }

    private Explanation publish(Failure failure, Trial trial, Token token, List<String> doubts) {
        Finding finding = failure.finding();
        List<String> remarks = new ArrayList<>(doubts);
        List<String> confirms = new ArrayList<>();
        for (DeadlockSteering aim : aims.values()) {
            if (finding != null && finding.isHang() && aim.isHitBy(finding)) {
                confirms.add(aim.inversion.id());
                sources.reporter().addQuietly(LockOrder.confirmed(aim.inversion));
                remarks.add("This confirms the " + aim.inversion.title() + " (" + aim.inversion.id() + ").");
            }
        }
        confirmed.addAll(confirms);
        if (finding != null) {
            sources.reporter().add(finding);
        }
        String text = token.text();
        sources.reporter()
                .add(new FailedSchedule(
                        JsonFormat.keyOf(failure.kind()),
                        failure.summary(),
                        finding == null ? null : finding.id(),
                        confirms,
                        Interleaving.withoutValues(trial.interleaving()),
                        text));
        return new Explanation(failure, trial.interleaving(), trial.schedule().preemptions(), text, remarks);
    }
}
