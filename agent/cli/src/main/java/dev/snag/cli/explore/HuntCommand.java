package dev.snag.cli.explore;

import dev.snag.api.internal.protocol.ExplorationSettings;
import dev.snag.cli.BadInputException;
import dev.snag.cli.SnagCommand;
import dev.snag.core.hunt.Hunt;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Watches one run of a program in a JVM of its own, and then explores it in this one. */
@Command(
        name = "hunt",
        description = {
            "Watches one run of a program's main method, and then explores its schedules until the budget is spent.",
            "It searches on past a data race, and the timers of the code that the main class calls may fire early."
        },
        mixinStandardHelpOptions = true,
        sortOptions = false,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:no bug was found", "1:one was", "2:bad input, or the program cannot be explored"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class HuntCommand implements Callable<Integer> {
    private static final int MAX_BUDGET = 7 * 86_400;

    @ParentCommand
    private SnagCommand parent;

    @Mixin
    private ProgramOptions given;

    @Option(names = "--budget", paramLabel = "SECONDS", description = "How long to hunt. The default is 600.")
    private int budget = 600;

    @Option(names = "--report", paramLabel = "DIR", description = "Writes a report of each pass into this folder.")
    private @Nullable Path report;

    @Override
    public Integer call() throws BadInputException, IOException, InterruptedException {
        if (budget < 1 || budget > MAX_BUDGET) {
            throw new BadInputException("--budget must be from 1 to " + MAX_BUDGET + " seconds, not " + budget);
        }
        long deadline = System.currentTimeMillis() + 1_000L * budget;
        MainProgram program = given.load(parent, report);
        List<String> launch = given.launch();
        WatchedRun watched = new WatchedRun(launch);
        boolean hasFound = watched.findsErrors(Duration.ofSeconds(budget).dividedBy(3));
        Hunt hunt = new Hunt(
                Hunt.Pass.EXPLORE,
                Path.of(""),
                deadline,
                shellWords(List.of("java", "-jar", watched.jar(), "hunt")) + " " + shellWords(launch),
                "",
                Map.of());
        // A tenth is left for shrinking a failure.
        Duration time = Duration.ofMillis(Math.max(0, hunt.millisLeft() - Math.min(100L * budget, 10_000)));
        ExplorationSettings settings =
                ExplorationSettings.random().withSchedules(Integer.MAX_VALUE).withTimeLimit(time);
        return new ExploreSession(program, settings, hunt).huntAndHalt(hasFound);
    }

    static String shellWords(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w./:=,@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
