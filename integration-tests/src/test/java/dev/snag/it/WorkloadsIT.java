package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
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

/** The reference workloads under the agent, through {@code demo-apps/run}. The checker's twins are tested beside them. */
@LongTest
class WorkloadsIT {
    @TempDir
    Path folder;

    @Test
    void everyCorrectOnePassesWithNoFinding() throws IOException {
        String[] names = structures().toArray(String[]::new);

        Run run = demo(names).assertStatus(0);

        assertThat(names).contains("treiber-stack", "transactions");
        assertThat(run.out().lines().filter(line -> line.contains(" passed: "))).hasSameSizeAs(names);
        assertThat(run.err()).startsWith("snag: no findings");
    }

    @Test
    void everyCorrectOnePassesTheExhaustiveSearchAndHasItsProgressClass() throws IOException {
        List<String> names = structures().toList();

        Run run = demo(Stream.concat(names.stream(), Stream.of("--explore")).toArray(String[]::new));

        assertThat(run.assertStatus(0).out().lines().filter(line -> line.contains(" passed: all ")))
                .hasSameSizeAs(names);
        assertThat(run.out())
                .containsPattern(
                        "(?s)Flat combining ...\\R[^\\n]*\\Rsnag: not lock-free.*flat-combining passed.* blocking")
                .containsPattern("faa-counter passed.* wait-free");
        assertThat(run.err()
                        .lines()
                        .filter(line -> !line.matches("snag: warning: schedule \\d+ fails: not \\w+-free.*")))
                .singleElement()
                .asString()
                .startsWith("snag: no findings");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            flat-combining;  data race on \\S+(PlainSignal.raised|Request.result)
            spin-lock;       both sides hold Atomically.lock. Either each holds a different one, or the lock is faulty
            read-write-lock; both sides hold GuardedMap.lock only for reading
            bounded-buffer;  (?s)data race on java.util.ArrayDeque.*ConditionVariableTwin.joinAndUnlock
            transactions;    (deadlock|lock-order inversion) on Cell.lock#1, Cell.lock#2
            jdk-queue;       data race on java.util.ArrayDeque
            jdk-map;         data race on java.util.HashMap
            jdk-skip-list;   data race on java.util.TreeMap
            """)
    void theAgentCatchesTheTwin(String name, String finding) throws IOException {
        Run run = demo(name, "--buggy").assertStatus(0);

        assertThat(run.out()).contains(name + " --buggy was caught by the agent.");
        assertThat(run.err()).containsPattern(finding);
    }

    @Test
    void aTwinWithNoRaceShowsItsTimeline() throws IOException {
        Run run = demo("faa-counter", "--buggy").assertStatus(0);

        assertThat(run.out()).contains("Not linearizable", "getAndAdd(", "caught by the checker");
        assertThat(run.err()).startsWith("snag: no findings");
    }

    @Test
    void anUnknownNameIsRefused() throws IOException {
        assertThat(demo("heap").assertStatus(2).err()).contains("there is no demo heap");
    }

    /** Each field is touched once by each thread, so a single edge from the recording would hide its race. */
    @Test
    void recordingHidesNoRace() throws IOException {
        Path source = Files.writeString(folder.resolve("Recorded.java"), """
                import dev.snag.check.*;

                public class Recorded {
                    int recorded;
                    int stressed;

                    public static void main(String[] args) throws Exception {
                        Recorded shared = new Recorded();
                        Recorder recorder = new Recorder();
                        Runnable write = () -> recorder.run(Call.of("write"), () -> shared.recorded = 1);
                        new Recorder().run(Call.of("load the classes"), () -> {});
                        new Thread(write).start();
                        Thread.sleep(500);
                        write.run();
                        Stress.of(Recorded::new, Models.register())
                                .action("write", random -> 1, (subject, value) -> {
                                    Thread.sleep(Thread.currentThread().getName().endsWith("2") ? 100 : 0);
                                    subject.stressed = value;
                                })
                                .threads(2).operationsPerThread(1).scenarios(1).runsPerScenario(2).run();
                    }
                }
                """);
        Jdk.compile(source, Jdk.OLDEST, folder.resolve("classes"));
        String classPath = folder.resolve("classes") + File.pathSeparator + Project.CHECKER;

        Run run = Run.start(
                        List.of(
                                Jdk.tool("java"),
                                "-javaagent:" + Project.AGENT + "=report=" + Run.REPORTS,
                                "-cp",
                                classPath,
                                "Recorded"),
                        Map.of(),
                        folder)
                .awaitExit();

        assertThat(run.assertStatus(0).report().findings())
                .extracting(Finding::subject)
                .containsExactlyInAnyOrder("Recorded.recorded", "Recorded.stressed");
    }

    private Stream<String> structures() throws IOException {
        return demo("--list")
                .assertStatus(0)
                .out()
                .lines()
                .map(line -> line.split(" ", -1)[0])
                .filter(name -> !List.of("bank", "philosophers", "stall").contains(name));
    }

    private Run demo(String... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(Project.ROOT.resolve("demo-apps/run").toString()));
        command.addAll(List.of(arguments));
        return Run.start(command, Map.of("JAVA_HOME", Jdk.HOME.toString()), folder)
                .awaitExit(Run.PATIENCE.multipliedBy(arguments.length));
    }
}
