package dev.snag.cli.explore;

import dev.snag.api.internal.protocol.ExplorationSettings;
import dev.snag.api.internal.protocol.Explorations.Program;
import dev.snag.cli.BadInputException;
import dev.snag.core.base.JvmExit;
import dev.snag.core.base.Log;
import dev.snag.core.base.Muted;
import dev.snag.core.base.Untrusted;
import dev.snag.core.explore.Driver;
import dev.snag.core.explore.Explanation;
import dev.snag.core.explore.Explorer;
import dev.snag.core.explore.Explorers;
import dev.snag.core.explore.ProgramClasses;
import dev.snag.core.explore.Token;
import dev.snag.core.hunt.Hunt;
import dev.snag.core.text.Words;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of the command. It names the runtime's types, so it must not be loaded before the agent has started. */
final class ExploreSession {
    private static final int PASSED = 0;
    private static final int FAILED = 1;
    private static final int CANNOT_EXPLORE = 2;
    private static final long PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final MainProgram main;
    private final Program program;
    private final ExplorationSettings settings;
    private final PrintStream err = System.err;
    private final Explorers agent;
    private final Explorer explorer;
    private final @Nullable Hunt hunt;
    private final long start = System.nanoTime();
    private long nextProgress = start + PROGRESS_NANOS;

    ExploreSession(MainProgram main, ExplorationSettings settings, @Nullable Hunt hunt) throws BadInputException {
        Explorers opener = Explorers.ofThisJvm();
        if (opener == null) {
            throw new BadInputException("explore starts the agent itself: leave out -javaagent");
        }
        this.main = main;
        this.program = new Program(main, () -> null);
        this.settings = settings;
        this.agent = opener;
        ProgramClasses classes = opener.classesOf(main.classPath());
        main.loadWith(classes::forNextRun);
        this.explorer = opener.open(settings, classes, new Driver(main.name(), main.name()::equals, hunt));
        this.hunt = hunt;
        if (hunt != null) {
            opener.joinHunt(hunt, main.name());
        }
    }

    /** Halts, since the shutdown hooks that the program has registered belong to schedules that are over. */
    int runAndHalt(@Nullable String tokenText) throws BadInputException {
        Token token = tokenText == null ? null : parse(tokenText);
        return halt(() -> token == null ? search() : replay(token));
    }

    /** A bug counts whichever pass has found it, and whether or not a schedule has failed. */
    int huntAndHalt(boolean hasFoundAlready) {
        return halt(() -> {
            int status = search();
            return hasFoundAlready || agent.hasErrors() ? FAILED : status;
        });
    }

    private int halt(Supplier<Integer> work) {
        int status;
        try {
            status = Muted.get(work);
        } catch (RuntimeException | Error fault) {
            Log.LOGGER.error("the exploration has failed", fault);
            status = CANNOT_EXPLORE;
        }
        agent.closeReport();
        JvmExit.halt(status);
        return status;
    }

    private static Token parse(String token) throws BadInputException {
        try {
            return Token.parse(token);
        } catch (IllegalArgumentException unusable) {
            throw new BadInputException("--replay: " + unusable.getMessage());
        }
    }

    private int search() {
        Output output = Output.capture();
        main.beforeEachRun(output::clear);
        Log.LOGGER.info("exploring {}", main.name());
        explorer.listen(this::showProgress);
        Explorer.Found found = explorer.search(program, Integer.MAX_VALUE);
        String schedules = Words.count(explorer.schedules(), "schedule");
        if (found != null) {
            int status = show(explorer.explain(found, program, List.of()));
            output.printTo(err);
            explorer.finish();
            return status;
        }
        int unconfirmed = explorer.finish();
        if (unconfirmed > 0) {
            Log.LOGGER.info("{} did not deadlock in any schedule", Words.count(unconfirmed, "inversion"));
        }
        Integer preemptions = settings.preemptions();
        String bound = preemptions == null ? "" : Words.count(preemptions, "preemption");
        Log.LOGGER.info(
                "no failure in {}, {} a second{}",
                schedules,
                TimeUnit.SECONDS.toNanos(explorer.schedules()) / (System.nanoTime() - start),
                preemptions == null
                        ? ""
                        : explorer.isComplete()
                                ? "; the search is complete up to " + bound
                                : "; the search up to " + bound + " is not complete");
        return PASSED;
    }

    private int replay(Token token) {
        Explanation explanation = explorer.replay(token, program);
        System.out.flush();
        if (explanation != null) {
            return show(explanation);
        }
        Log.LOGGER.info("the program follows the token, and does not fail");
        return PASSED;
    }

    private int show(Explanation explanation) {
        // The agent has printed a finding.
        err.print((explanation.failure().finding() == null ? explanation.headline() : "") + explanation.story());
        if (hunt != null && explanation.token() != null) {
            err.println("  The pass 'explore' found it. To see it again, run: "
                    + Untrusted.printable(
                            hunt.command().replaceFirst(" hunt ", " explore --replay " + explanation.token() + " ")));
        }
        err.flush();
        return explanation.failure().isTheProgramsFault() ? FAILED : CANNOT_EXPLORE;
    }

    private void showProgress(int schedules) {
        long now = System.nanoTime();
        if (now - nextProgress >= 0) {
            // Ever more rarely, so that a long search leaves a short log.
            nextProgress = now + Math.max(PROGRESS_NANOS, (now - start) / 4);
            Log.LOGGER.info(
                    "{} in {} s{}",
                    Words.count(schedules, "schedule"),
                    TimeUnit.NANOSECONDS.toSeconds(now - start),
                    hunt == null ? "" : ", " + Math.max(0, hunt.millisLeft() / 1_000) + " s left");
        }
    }
}
