package dev.snag.benchmarks;

import dev.snag.benchmarks.programs.Empty;
import dev.snag.benchmarks.programs.HandOff;
import dev.snag.benchmarks.programs.IdleThreads;
import dev.snag.benchmarks.programs.WatchdogLoad;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One subcommand for each table in {@code docs/performance.md}. */
@Command(
        name = "run",
        subcommandsRepeatable = true,
        description = "Measures the agent. With no command, runs them all.")
public final class Benchmarks implements Callable<Integer> {
    private static final int START_UPS = 15;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    @Option(names = "--jdk", description = "The home of the JDK to measure on.")
    Path jdk = Path.of(System.getProperty("java.home"));

    @Option(names = "--pairs", description = "Runs of each workload in each mode (${DEFAULT-VALUE}).")
    int pairs = 3;

    @Option(names = "--rounds", description = "Rounds in each run (${DEFAULT-VALUE}).")
    int rounds = 10;

    @Option(names = "--scale", description = "The size of each round (${DEFAULT-VALUE}).")
    int scale = 1;

    @Option(names = "--heap", description = "The workloads' heap (${DEFAULT-VALUE}).")
    String heap = "2g";

    @Option(names = "--mode", description = "Agent options for the workloads; may be repeated (${DEFAULT-VALUE}).")
    List<String> modes = List.of("detect=all", "includes=none.*", "detect=deadlocks");

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmarks()).execute(arguments));
    }

    @Override
    public Integer call() throws RunnerException {
        workloads();
        suite();
        startUp();
        threads();
        watchdog();
        idle();
        hooks();
        twins();
        return 0;
    }

    @Command(name = "workloads", description = "Whole programs, as ratios to their time without the agent.")
    void workloads() {
        new Workloads(new Jvm(jdk), pairs, rounds, scale, heap, modes).measure();
    }

    @Command(name = "suite", description = "A real test suite, whole, beside JaCoCo's agent.")
    void suite() {
        new Suite(new Jvm(jdk), pairs).measure();
    }

    @Command(name = "start-up", description = "An empty main, beside JaCoCo's agent.")
    void startUp() {
        Map<String, List<String>> agents = new LinkedHashMap<>();
        agents.put("no agent", List.of());
        agents.put("JaCoCo", List.of(Jvm.JACOCO));
        for (String options : List.of("detect=deadlocks", "detect=all", "report=reports")) {
            agents.put(options, List.of(Jvm.agent(options)));
        }
        Map<String, Long> fastest = new LinkedHashMap<>();
        for (int i = 0; i < START_UPS; i++) {
            agents.forEach((name, flags) -> {
                long start = System.nanoTime();
                new Jvm(jdk).run(flags, "classes", Empty.class.getName());
                fastest.merge(name, System.nanoTime() - start, Math::min);
            });
        }
        fastest.forEach((name, nanos) -> System.out.printf("start-up, %-18s%6d ms%n", name, nanos / 1_000_000));
    }

    @Command(name = "threads", description = "A lock hand-off, after few and many threads.")
    void threads() {
        List<String> agent = List.of(Jvm.agent("detect=all"));
        for (String crowd : List.of("4 live", "1000 live", "1000000 virtual")) {
            double nanos = new Jvm(jdk).figure(agent, HandOff.class, (Object[]) crowd.split(" ", -1));
            System.out.printf(
                    "hand-off, %-18s%s%n", crowd, Double.isNaN(nanos) ? "needs JDK 21" : "%6.0f ns".formatted(nanos));
        }
    }

    @Command(name = "watchdog", description = "The watchdog's work, as waiting threads and edges grow.")
    void watchdog() {
        for (WatchdogLoad.Shape shape : WatchdogLoad.Shape.values()) {
            System.out.printf("watchdog, ms of CPU a look, %-8s", shape);
            for (int threads = 500; threads <= 4_000; threads *= 2) {
                double load =
                        new Jvm(jdk).figure(List.of(Jvm.agent("detect=deadlocks")), WatchdogLoad.class, shape, threads);
                System.out.printf("%6d: %5.1f", threads, load);
            }
            System.out.println();
        }
    }

    @Command(name = "idle", description = "The cost of 100,000 idle virtual threads, and a deadlock among them.")
    void idle() {
        List<String> flags = List.of("-Xmx2g", Jvm.agent("detect=deadlocks,report=reports"));
        for (IdleThreads.Wait wait : IdleThreads.Wait.values()) {
            List<String> lines = new Jvm(jdk).run(flags, Jvm.CLASS_PATH, IdleThreads.class.getName(), wait, "reports");
            System.out.printf("idle threads, %-12s%s%n", wait, lines.get(0));
        }
    }

    @Command(name = "twins", description = "Time to the first failure of each buggy twin, beside Lincheck.")
    void twins() {
        new Twins(new Jvm(jdk), pairs).measure();
    }

    @Command(name = "hooks", description = "Each hook's fast and slow path, with JMH.")
    void hooks() throws RunnerException {
        Map<String, List<String>> scores = new TreeMap<>();
        // JMH's own loop reads a volatile flag, which costs a hook too: the row "nothing" shows how much.
        String includes = "includes=dev.snag.benchmarks.hooks.*,excludes=*.jmh_generated.*,detect=";
        for (String flag : List.of("-Dplain", Jvm.agent(includes + "deadlocks"), Jvm.agent(includes + "all"))) {
            OptionsBuilder options = new OptionsBuilder();
            options.jvm(new Jvm(jdk).java())
                    .jvmArgs(flag)
                    .forks(1)
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.NANOSECONDS)
                    .warmupIterations(2)
                    .warmupTime(TimeValue.milliseconds(400))
                    .measurementIterations(3)
                    .measurementTime(TimeValue.milliseconds(200))
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT);
            for (RunResult result : new Runner(options.build()).run()) {
                scores.computeIfAbsent(result.getPrimaryResult().getLabel(), label -> new ArrayList<>())
                        .add("%11.1f"
                                .formatted(result.getPrimaryResult()
                                        .getStatistics()
                                        .getMin()));
            }
        }
        System.out.printf("%-28s%11s%11s%11s%n", "ns", "plain", "deadlocks", "all");
        scores.forEach((label, row) -> System.out.printf("%-28s%s%n", label, String.join("", row)));
    }
}
