package dev.snag.core.explore;

import dev.snag.api.internal.protocol.Explorations.Program;
import dev.snag.core.base.Log;
import dev.snag.runtime.explore.ScheduledThread;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs one program again under schedules that are already known. */
final class Replays {
    static final String CAUSES = "the program depends on something that differs from run to run, such as state that an"
            + " earlier run left behind, input, or a thread that it did not start";

    static final Failure UNREPEATABLE = Failure.gaveUp("the same choices led to different steps: " + CAUSES, List.of());

    /** One step in so many may differ. */
    private static final int TOLERANCE = 20;

    private final BiFunction<RunConditions, Function<IntFunction<ScheduledThread>, Strategy>, Trial> trials;
    private final Program program;

    Replays(
            BiFunction<RunConditions, Function<IntFunction<ScheduledThread>, Strategy>, Trial> trials,
            Program program) {
        this.trials = trials;
        this.program = program;
    }

    /** A progress failure is not shrunk, since its probe is tied to its steps. */
    Schedule shrink(Trial failed, Failure failure, long stepBudget, Deadline deadline) {
        Function<List<Schedule.Turn>, @Nullable Schedule> rerun = turns -> {
            Trial trial = loosely(failed.conditions, turns);
            Failure again = trial.failure();
            return again != null && again.signature().equals(failure.signature()) ? trial.schedule() : null;
        };
        // The failing run may have been the first, with steps that fill a cache.
        Schedule warm = rerun.apply(failed.schedule().turns());
        if (warm == null || failure.kind() == Failure.Kind.NO_PROGRESS) {
            return warm != null ? warm : failed.schedule();
        }
        return new Shrinker(warm, failed.steps(), stepBudget, deadline, rerun).run();
    }

    /** Tokens come from runs that found their caches full, so a first run that strays is made again. */
    Trial exactly(Token token) {
        Trial trial = strictly(token);
        if (trial.hasStrayed()) {
            loosely(token.conditions(), token.turns());
            trial = strictly(token);
        }
        return trial;
    }

    Trial loosely(RunConditions conditions, List<Schedule.Turn> turns) {
        return trials.apply(conditions, threads -> new Script(turns, threads, false))
                .run(program);
    }

    Trial under(RunConditions conditions, Function<IntFunction<ScheduledThread>, Strategy> strategy) {
        return trials.apply(conditions, strategy).run(program);
    }

    /**
     * Whether the program passes again, with the same threads and about as many steps. Few large programs repeat exactly,
     * since they leave drivers, handlers and the like in the JDK's registries.
     */
    boolean resembles(Trial passed) {
        Trial again = loosely(passed.conditions, passed.schedule().turns());
        Log.LOGGER.debug(
                "a run of {} steps, made again, has {} and {}",
                passed.steps(),
                again.steps(),
                again.failure() == null ? "passes" : again.failure());
        return again.failure() == null
                && again.threads() == passed.threads()
                && Math.abs(again.steps() - passed.steps()) <= passed.steps() / TOLERANCE;
    }

    private Trial strictly(Token token) {
        List<Script> script = new ArrayList<>();
        Trial trial = trials.apply(token.conditions(), threads -> {
            script.add(new Script(token.turns(), threads, true));
            return script.get(0);
        });
        trial.traced(token.steps()).run(program);
        int turn = script.get(0).turnNotFollowed();
        Failure failure = trial.failure();
        if (turn > 0 && (failure == null || failure.isTheProgramsFault())) {
            trial.stray(Failure.gaveUp(
                    "the code no longer follows the token, from turn " + turn + " of "
                            + token.turns().size() + " on",
                    List.of("Its synchronisation has changed, the token is from another program, JDK or number of"
                            + " cores, or " + CAUSES + ".")));
        }
        return trial;
    }
}
