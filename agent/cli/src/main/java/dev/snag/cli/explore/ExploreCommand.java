package dev.snag.cli.explore;

import dev.snag.api.internal.protocol.ExplorationSettings;
import dev.snag.cli.BadInputException;
import dev.snag.cli.SnagCommand;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Starts the agent in this JVM, so that its flags and its debugger apply, and explores a program's schedules. */
@Command(
        name = "explore",
        description = {
            "Runs a program's main method under many schedules, one thread at a time, until one fails.",
            "Each schedule has fresh static state, and assertions are on. Options for the JVM go before -jar."
        },
        mixinStandardHelpOptions = true,
        sortOptions = false,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:no schedule fails", "1:one fails", "2:bad input, or the program cannot be explored"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ExploreCommand implements Callable<Integer> {
    @ParentCommand
    private SnagCommand parent;

    @Mixin
    private ProgramOptions given;

    @Option(
            names = "--schedules",
            paramLabel = "N",
            description = "The most to run: 1,000, or a million if exhaustive.")
    private @Nullable Integer schedules;

    @Option(names = "--seconds", paramLabel = "N", description = "Begins no schedule after this time.")
    private @Nullable Integer seconds;

    @Option(names = "--seed", paramLabel = "S", description = "Picks other random schedules. The default is 0.")
    private long seed;

    @Option(
            names = "--exhaustive",
            paramLabel = "PREEMPTIONS",
            description = "Runs every schedule with at most so many preemptions, such as 2.")
    private @Nullable Integer preemptions;

    @Option(names = "--early-timeouts", description = "Lets a time-out fire while other threads can run.")
    private boolean earlyTimeouts;

    @Option(names = "--no-spurious-wakeups", description = "Lets no wait, await or park return for no reason.")
    private boolean noSpuriousWakeups;

    @Option(names = "--past-races", description = "Reports a data race and searches on for what it breaks.")
    private boolean pastRaces;

    @Option(names = "--max-steps", paramLabel = "N", description = "For one schedule. The default is a million.")
    private @Nullable Integer maxSteps;

    @Option(names = "--replay", paramLabel = "TOKEN", description = "Runs the one schedule that a failure printed.")
    private @Nullable String token;

    @Option(names = "--report", paramLabel = "DIR", description = "Writes a report into this folder.")
    private @Nullable Path report;

    @Override
    public Integer call() throws BadInputException {
        requireAtLeast(1, schedules, "--schedules");
        requireAtLeast(1, seconds, "--seconds");
        requireAtLeast(0, preemptions, "--exhaustive");
        requireAtLeast(1, maxSteps, "--max-steps");
        MainProgram program = given.load(parent, report);
        return new ExploreSession(program, settings(), null).runAndHalt(token);
    }

    private ExplorationSettings settings() {
        ExplorationSettings settings = (preemptions == null
                        ? ExplorationSettings.random()
                        : ExplorationSettings.exhaustive(preemptions))
                .withSeed(seed);
        settings = maxSteps == null ? settings : settings.withMaxSteps(maxSteps);
        settings = schedules == null ? settings : settings.withSchedules(schedules);
        settings = seconds == null ? settings : settings.withTimeLimit(Duration.ofSeconds(seconds));
        settings = earlyTimeouts ? settings.withEarlyTimeouts() : settings;
        settings = noSpuriousWakeups ? settings.withoutSpuriousWakeups() : settings;
        return pastRaces ? settings.withPastRaces() : settings;
    }

    private static void requireAtLeast(int least, @Nullable Integer value, String option) throws BadInputException {
        if (value != null && value < least) {
            throw new BadInputException(option + " must be at least " + least + ", not " + value);
        }
    }
}
