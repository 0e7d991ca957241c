package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** {@code java -jar snag.jar explore}. */
@LongTest
class ExploreCommandIT {
    private static final Path DEADLOCKS = Project.RESOURCES.resolve("cases/deadlocks");

    /** With fresh statics, only a lost update leaves the count at anything but two. */
    private static final String COUNTER = """
            public class Counter {
                static volatile int count;

                static %s void add() {
                    count++;
                }

                public static void main(String[] args) throws Exception {
                    Runtime.getRuntime().addShutdownHook(new Thread(() -> Runtime.getRuntime().halt(9)));
                    Thread other = new Thread(Counter::add, "\\u001b[2Jother");
                    other.start();
                    add();
                    other.join();
                    System.out.println("counted " + count + " with " + String.join(" ", args));
                    assert count == 2 : "secret " + count;
                }
            }
            """;

    @TempDir
    Path folder;

    static Stream<String> inversions() throws IOException {
        try (Stream<Path> cases = Files.list(DEADLOCKS)) {
            return cases
                    .filter(source -> textOf(source).contains("// expect: lock-order"))
                    // A latch with no time-out keeps the threads apart in every schedule.
                    .filter(source -> !textOf(source).contains(".await();"))
                    .map(source -> source.getFileName().toString().replace(".java", ""))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("inversions")
    void anInversionBecomesADeadlock(String name) throws IOException {
        Report report = explore("--report", Run.REPORTS, "-cp", compileCase(name), name)
                .assertStatus(1)
                .report();

        assertThat(report.findings("deadlock")).hasSize(1);
        assertThat(report.json().at("/failedSchedules/0/finding").asString())
                .isEqualTo(report.findings("deadlock").get(0).id());
        assertThat(report.findings("lock-order"))
                .allMatch(inversion -> inversion.json().has("confirmed"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CommonGateLock",
                "OrderedByStartAndJoin",
                "DifferentInstances",
                "InnerTryLock",
                "RankOrderWithTieLock"
            })
    void aSafeOrderHasNoFailure(String name) throws IOException {
        Run run = explore("--schedules", 50, "-cp", compileCase(name), name).assertStatus(0);

        assertThat(run.err()).contains("no failure in", "snag: no findings");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ClassInitCycle", "ClassInitAndMonitor"})
    void aDeadlockThroughAClassInitialiserIsFound(String name) throws IOException {
        assertThat(explore("-cp", compileCase(name), name).assertStatus(1).err())
                .contains("snag: deadlock on", "to be initialised");
    }

    @Test
    void anInversionThatALatchRulesOutStaysUnconfirmed() throws IOException {
        Path classes = compile("Latched", """
                public class Latched {
                    public static void main(String[] args) throws Exception {
                        Object one = new Object();
                        Object other = new Object();
                        var done = new java.util.concurrent.CountDownLatch(1);
                        new Thread(() -> { synchronized (one) { synchronized (other) {} } done.countDown(); }).start();
                        done.await();
                        synchronized (other) { synchronized (one) {} }
                    }
                }
                """);

        Run run = explore("--exhaustive", 2, "--report", Run.REPORTS, "-cp", classes, "Latched");

        assertThat(run.assertStatus(0).err()).contains("did not deadlock", "complete up to 2 preemptions");
        assertThat(run.report().findings("lock-order"))
                .singleElement()
                .matches(inversion -> !inversion.json().has("confirmed"));
    }

    @Test
    void aFailureIsShownWithItsLinesAndReplaysUntilTheCodeChanges() throws IOException {
        Path classes = compile("Counter", COUNTER.formatted(""));

        Run found = explore("--report", Run.REPORTS, "-cp", classes, "Counter", "--seed", "x");

        assertThat(found.assertStatus(1).out()).isEmpty();
        assertThat(found.err())
                .contains("dies of java.lang.AssertionError", "secret 1", "The schedule, with 1 preemption:")
                .contains("at Counter.add(Counter.java:5): reads count", "| counted 1 with --seed x")
                .doesNotContain("\u001b");
        JsonNode failure = found.report().json().at("/failedSchedules/0");
        assertThat(failure.toString()).contains("Counter.java:5").doesNotContain("secret");
        String token = failure.get("token").asString();
        assertThat(found.err()).contains("Replay token: " + token);
        assertThat(Cli.run(folder, "report", found.reportFolder(), found.reportFolder())
                        .assertStatus(0)
                        .out())
                .contains("failed schedule: thread \"main\" dies of java.lang.AssertionError; replay token " + token)
                .contains("no findings; 1 failed schedule in 1 report");

        Path moved = compile("Counter", "\n\n" + COUNTER.formatted(""));
        Run replayed = Run.start(
                        List.of(
                                Jdk.tool("java"),
                                "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,quiet=y,address=127.0.0.1:0",
                                "-jar",
                                Project.AGENT.toString(),
                                "explore",
                                "--replay=" + token,
                                "--max-steps=1",
                                "--class-path=" + moved,
                                "Counter"),
                        Map.of(),
                        folder)
                .awaitExit();
        assertThat(replayed.assertStatus(1).out().lines()).containsExactly("counted 1 with ");
        assertThat(replayed.err()).contains("secret 1", "Counter.java:7");

        Path mended = compile("Counter", COUNTER.formatted("synchronized"));
        assertThat(explore("--replay", token, "-cp", mended, "Counter")
                        .assertStatus(2)
                        .err())
                .contains("the code no longer follows the token");
        assertThat(explore("--exhaustive", 2, "-cp", mended, "Counter")
                        .assertStatus(0)
                        .err())
                .contains("the search is complete");
    }

    @Test
    void aSuperclassThatNeedsItsSubclassDeadlocks() throws IOException {
        Path classes = compile("Shapes", """
                public class Shapes {
                    static class Shape { static final Shape UNIT = new Circle(); }
                    static class Circle extends Shape {}
                    public static void main(String[] args) {
                        new Thread(() -> new Shape()).start();
                        new Circle();
                    }
                }
                """);

        assertThat(explore("-cp", classes, "Shapes").assertStatus(1).err())
                .contains("deadlock on class Shapes.Circle, class Shapes.Shape", "Replay token");
    }

    @Test
    void reusedClassesStartEachScheduleAsFreshOnesDo() throws IOException {
        Path classes = compile("FreshStatics", textOf(Project.RESOURCES.resolve("programs/FreshStatics.java")));
        Path seen = folder.resolve("seen");

        Run run = start("-Dsnag.log=debug", "--schedules", 30, "-cp", classes, "FreshStatics", seen);

        assertThat(run.awaitExit().assertStatus(0).err())
                .contains("the classes are reused", "loaded anew: the search is over");
        List<String> lines = Files.readAllLines(seen);
        assertThat(lines).hasSizeGreaterThanOrEqualTo(30).containsOnly(lines.get(0));
    }

    @Test
    void eachScheduleFindsItsJdbcDriver() throws IOException {
        Path classes = compile("Connects", """
                public class Connects {
                    static volatile int steps;
                    public static void main(String[] args) throws Exception {
                        new Thread(() -> steps = 1).start();
                        steps = 2;
                        java.sql.DriverManager.getDriver("jdbc:h2:mem:");
                    }
                }
                """);
        List<Path> classPath = new ArrayList<>(Maven.resolve("com.h2database:h2:2.2.224"));
        classPath.add(classes);

        assertThat(explore("--schedules", 8, "-cp", Jdk.pathOf(classPath), "Connects")
                        .assertStatus(0)
                        .err())
                .contains("no failure in 8 schedules");
    }

    @Test
    void pastARaceItFindsWhatTheRaceBreaks() throws IOException {
        Path classes = compile("Counter", COUNTER.formatted("").replace("volatile ", ""));

        Run run = explore("--past-races", "--report", Run.REPORTS, "-cp", classes, "Counter");

        assertThat(run.assertStatus(1).err()).contains("data race on Counter.count", "secret 1");
        assertThat(run.report().findings("data-race")).hasSize(1);
        assertThat(run.report().json().at("/failedSchedules/0/kind").asString()).isEqualTo("exception");
    }

    @Test
    void aFailureIsInTheReportBeforeItIsShrunk() throws IOException {
        Path classes = compile("Once", """
                public class Once {
                    public static void main(String[] args) throws Exception {
                        while (!new java.io.File("ran").createNewFile()) {
                            Thread.sleep(0);
                            java.nio.channels.Selector.open().select(1000);
                        }
                        throw new AssertionError();
                    }
                }
                """);

        try (Run run = start("-Dsnag.log=info", "--report", Run.REPORTS, "-cp", classes, "Once")) {
            assertThat(Run.await(() -> run.err().contains("its token is s2-"), Run.PATIENCE))
                    .isTrue();

            assertThat(run.err())
                    .contains(run.report().json().at("/failedSchedules/0/token").asString());
        }
    }

    @Test
    void aHangAmongPollersNamesTheHolder() throws IOException {
        Path classes = compile("Held", """
                public class Held {
                    static final Object GATE = new Object();
                    static volatile boolean open;
                    public static void main(String[] args) throws Exception {
                        synchronized (GATE) {
                            new Thread(() -> { synchronized (GATE) { open = true; } }, "opener").start();
                            while (!open) {
                                Thread.sleep(1000);
                            }
                        }
                    }
                }
                """);

        assertThat(explore("-cp", classes, "Held").assertStatus(1).err())
                .contains("only periodic tasks and polling loops still run", "Replay token")
                .contains("\"opener\" waits for Held.GATE", "holds Held.GATE", "Thread \"main\" keeps waking");
    }

    @Test
    void aHuntFindsALostUpdateAndClearsItsFix() throws IOException {
        Path buggy = compile("Counter", COUNTER.formatted(""));
        assertThat(Cli.run(folder, "hunt", "--budget", "60", "-cp", buggy, "Counter")
                        .assertStatus(1)
                        .err())
                .contains("is stopped", "Counter.add", "Replay token");

        Path fixed = compile("Counter", COUNTER.formatted("synchronized"));
        Cli.run(folder, "hunt", "--budget", "6", "-cp", fixed, "Counter").assertStatus(0);
    }

    @Test
    void aThreadThatBlocksOutsideStopsIt() throws IOException {
        Path classes = compile("Piped", """
                public class Piped {
                    public static void main(String[] args) throws Exception {
                        java.nio.channels.Pipe.open().source().read(java.nio.ByteBuffer.allocate(1));
                    }
                }
                """);

        assertThat(explore("-cp", classes, "Piped").assertStatus(2).err())
                .contains("blocked on something outside the scheduler's control", "Piped.java:3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Absent;                     cannot load the class Absent
            java.lang.String;           has no main method
            --schedules 0 Empty;        --schedules must be at least 1
            --seed many Empty;          is not a long
            --replay s1-AAAA Empty;     the token is damaged
            --report Empty.class Empty; cannot write to the folder
            """)
    void badInputIsNamed(String arguments, String cause) throws IOException {
        Path classes = compile("Empty", "public class Empty { public static void main(String[] args) {} }");
        Stream<String> given = Stream.of(arguments.split(" ", -1))
                .map(word -> word.endsWith(".class") ? classes.resolve(word).toString() : word);

        Run run = explore(Stream.concat(Stream.of("-cp", classes), given).toArray());

        assertThat(run.assertStatus(2).err()).contains(cause).doesNotContain("\tat ");
    }

    private Run explore(Object... arguments) throws IOException {
        return Cli.run(
                folder,
                Stream.concat(Stream.of("explore"), Stream.of(arguments)).toArray());
    }

    private Run start(String jvmOption, Object... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(Jdk.tool("java"), jvmOption, "-jar", Project.AGENT.toString(), "explore"));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        return Run.start(command, Map.of(), folder);
    }

    private Path compileCase(String name) throws IOException {
        String text = textOf(DEADLOCKS.resolve(name + ".java"));
        assumeTrue(Jdk.VERSION >= 21 || !text.contains("// jdk: 21"));
        return compile(name, text);
    }

    private Path compile(String name, String text) throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes");
        Jdk.compile(
                Files.writeString(classes.resolve(name + ".java"), text),
                text.contains("// jdk: 21") ? 21 : Jdk.OLDEST,
                classes);
        return classes;
    }

    private static String textOf(Path source) {
        try {
            return Files.readString(source);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
