package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every program below {@code cases}, or those in whose path {@code -Dsnag.it.cases=REGEX} is found. */
class CasesIT {
    private static final Path CASES = Project.RESOURCES.resolve("cases");
    private static final Pattern SELECTED = Pattern.compile(System.getProperty("snag.it.cases", ""));
    private static final Pattern RUNS_LONG = Pattern.compile("elisions|scale");

    /** How long a hanging program is watched for a false alarm, or an exit, after its expected findings. */
    private static final Duration AFTERMATH = Duration.ofMillis(1_500);

    @TempDir
    Path folder;

    static List<String> cases() throws IOException {
        try (Stream<Path> files = Files.walk(CASES)) {
            return files.map(file -> CASES.relativize(file).toString())
                    .filter(name -> name.endsWith(".java"))
                    .filter(SELECTED.asPredicate())
                    .sorted()
                    .toList();
        }
    }

    static Stream<String> deadlockCases() throws IOException {
        return cases().stream().filter(name -> Path.of(name).startsWith("deadlocks"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void reportsWhatTheHeaderSays(String name) throws IOException {
        check(name);
    }

    @ParameterizedTest(name = "{0}", allowZeroInvocations = true)
    @MethodSource("deadlockCases")
    void reportsTheSameWithoutRaceDetection(String name) throws IOException {
        check(name, "detect=deadlocks");
    }

    private void check(String name, String... options) throws IOException {
        Case program = new Case(CASES.resolve(name), false);
        assumeTrue(program.appliesTo(Jdk.VERSION), "not for JDK " + Jdk.VERSION);
        check(name, program, options);
        if (program.hasFix()) {
            check(name + ", fixed", new Case(CASES.resolve(name), true), options);
        }
    }

    private void check(String name, Case program, String... options) throws IOException {
        try {
            Launch launch = program.launchIn(folder).options(options);
            if (!RUNS_LONG.matcher(name).lookingAt()) {
                // A short program ends before the optimising compiler pays off, and it takes two fifths of the time.
                launch.flags("-XX:TieredStopAtLevel=1");
            }
            if (program.isExplored()) {
                explore(program, launch);
            } else {
                watch(program, launch);
            }
        } catch (AssertionError failure) {
            // Maven's summary shows a parameterised test's number, but not its name.
            throw new AssertionError(name + ": " + failure.getMessage(), failure);
        }
    }

    private static void explore(Case program, Launch launch) throws IOException {
        Run run = launch.explore().assertStatus(program.failsWhenExplored() ? 1 : 0);
        if (program.failsWhenExplored()) {
            assertThat(run.out() + run.err()).contains("Replay token");
        }
    }

    private static void watch(Case program, Launch launch) throws IOException {
        try (Run run = launch.start()) {
            if (program.hangs()) {
                run.awaitReport(report -> program.missedIn(report).isEmpty());
                assertThat(run.endsWithin(AFTERMATH)).as("it ends\n%s", run).isFalse();
            } else {
                assertThat(run.awaitExit().assertStatus(0).out().strip()).endsWith("done");
            }
            Report report = run.report();
            assertThat(program.missedIn(report)).as("missed\n%s", run).isEmpty();
            assertThat(program.falseAlarmsIn(report))
                    .as("false alarms\n%s", run)
                    .isEmpty();
        }
    }
}
