package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whether a run shows an inversion or its deadlock is luck, so a baseline with either accepts both. */
@LongTest
class AcceptedDeadlockIT {
    private static final String PROGRAM = """
            import java.util.concurrent.*;
            import java.util.concurrent.locks.*;

            public class Crossing {
                static final Object LEFT = new Object();
                static final Lock RIGHT = new ReentrantLock();
                static final Phaser BOTH_HOLD_ONE = new Phaser(Boolean.getBoolean("meet") ? 2 : 1);
                static final CountDownLatch FIRST_DONE = new CountDownLatch(Boolean.getBoolean("meet") ? 0 : 1);

                static void eastwards() {
                    synchronized (LEFT) { BOTH_HOLD_ONE.arriveAndAwaitAdvance(); RIGHT.lock(); RIGHT.unlock(); }
                    FIRST_DONE.countDown();
                }

                static void westwards() {
                    RIGHT.lock();
                    try { BOTH_HOLD_ONE.arriveAndAwaitAdvance(); synchronized (LEFT) { } } finally { RIGHT.unlock(); }
                }

                static Thread start(Runnable task) {
                    Thread thread = new Thread(task);
                    thread.setDaemon(true);
                    thread.start();
                    return thread;
                }

                public static void main(String[] args) throws Exception {
                    Thread east = start(Crossing::eastwards);
                    FIRST_DONE.await();
                    Thread west = start(Crossing::westwards);
                    System.in.read();
                    if (!Boolean.getBoolean("meet")) { west.join(); }
                    System.out.print(east.isAlive() && west.isAlive() ? "still deadlocked" : "got through");
                }
            }""";

    @TempDir
    static Path folder;

    private static Launch program;
    private static Run inverted;
    private static Run refused;

    @BeforeAll
    static void runBothWays() throws IOException {
        program = Launch.ofText(folder, "Crossing", PROGRAM);
        inverted = untilItsFinding(program.again());
        refused = untilItsFinding(program.again().flags("-Dmeet=true").options("onDeadlock=throw"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"onDeadlock=throw", "onDeadlock=exit"})
    void anAcceptedInversionsDeadlockIsLeftAlone(String option) throws IOException {
        Run run = untilItsFinding(
                program.again().flags("-Dmeet=true").options(option, "suppressions=" + baselineOf(inverted)));

        assertThat(run.assertStatus(0).out()).isEqualTo("still deadlocked");
        assertThat(run.report().findings()).isEmpty();
        assertThat(run.report().suppressed()).extracting(Finding::kind).containsExactly("deadlock");
    }

    @Test
    void anAcceptedDeadlocksInversionIsAcceptedToo() throws IOException {
        Report report = untilItsFinding(program.again().options("suppressions=" + baselineOf(refused)))
                .report();

        assertThat(report.findings()).isEmpty();
        assertThat(report.suppressed()).extracting(Finding::kind).containsExactly("lock-order");
    }

    @Test
    void theTwoAreOneRowOfTheSummary() throws IOException {
        Run run = Cli.run(folder, "report", inverted.reportFolder(), refused.reportFolder(), "--show", "none");

        assertThat(run.out().lines().filter(line -> line.contains("product")))
                .singleElement()
                .asString()
                .contains("deadlock on Crossing.LEFT, Crossing.RIGHT");
        assertThat(run.out()).contains("with its lock-order inversion");
    }

    private static Run untilItsFinding(Launch launch) throws IOException {
        Run run = launch.start();
        run.awaitReport(
                report -> !report.findings().isEmpty() || !report.suppressed().isEmpty());
        run.closeInput();
        return run.awaitExit();
    }

    private static Path baselineOf(Run run) throws IOException {
        Path baseline = Files.createTempDirectory(folder, "baseline").resolve("snag-baseline.txt");
        Cli.run(folder, "report", run.reportFolder(), "--baseline", baseline).assertStatus(1);
        return baseline;
    }
}
