package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** Judges a case in a JVM of its own. */
final class OwnJvm {
    /** How long a hanging program is watched for a false alarm, or an exit, after its expected findings. */
    private static final Duration AFTERMATH = Duration.ofMillis(1_500);

    private OwnJvm() {}

    /** {@code onIdle} is called when the program has begun to wait, if it does. */
    static void judge(Case program, Path folder, Runnable onIdle) throws IOException {
        Launch launch = program.launchIn(folder);
        if (program.isExplored()) {
            explore(program, launch);
        } else {
            watch(program, launch, onIdle);
        }
    }

    private static void explore(Case program, Launch launch) throws IOException {
        Run run = launch.explore("--report", Run.REPORTS).assertStatus(program.failsWhenExplored() ? 1 : 0);
        if (program.failsWhenExplored()) {
            assertThat(run.out() + run.err()).contains("Replay token");
        }
        program.assertCoverage(run.report(), run);
    }

    private static void watch(Case program, Launch launch, Runnable onIdle) throws IOException {
        try (Run run = launch.start()) {
            run.awaitIdle();
            onIdle.run();
            if (program.hangs()) {
                run.awaitReport(report -> program.missedIn(report.findings()).isEmpty());
                assertThat(run.endsWithin(AFTERMATH)).as("it ends\n%s", run).isFalse();
            } else {
                assertThat(run.awaitExit().assertStatus(0).out().strip()).endsWith("done");
            }
            Report report = run.report();
            program.assertCoverage(report, run);
            program.assertFindings(report.findings(), run);
        }
    }
}
