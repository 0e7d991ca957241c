package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.Mishaps;
import dev.snag.it.programs.Racy;
import dev.snag.it.programs.faults.Descent;
import dev.snag.it.programs.faults.FullHeap;
import dev.snag.it.programs.faults.LateClass;
import dev.snag.it.programs.faults.Overflows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever goes wrong around Snag, the application is unharmed, nothing is invented, and what can be saved is. */
@LongTest
class FaultsIT {
    private static final String RACE = Racy.class.getName() + ".hits";

    @TempDir
    Path folder;

    @Test
    void aFullDiskLeavesTheFindingOnStandardErrorAndTheLastReportWhole() throws IOException {
        // A file may have 1 KB, which is enough for an empty report. The pipe is exempt.
        Run run = Launch.of(folder, Racy.class)
                .options("exitCode=3")
                .flags("-XX:-UsePerfData")
                .inShell("(ulimit -f 1; exec \"$@\") 2>&1 | cat")
                .run();

        assertThat(run.assertStatus(3).out())
                .contains("done", "snag: data race on " + RACE, "snag: error: cannot write ", "snag: 1 data race;")
                .doesNotContain("report in");
        assertThat(run.report().findings()).isEmpty();
        assertThat(filesIn(run.reportFolder())).hasSize(1);
    }

    @Test
    void aDeletedReportFolderComesBackWhileTheProgramRuns() throws IOException {
        try (Run run = Launch.of(folder, Mishaps.class, "wait").start()) {
            run.awaitReport(report -> !report.findings().isEmpty());
            Files.move(run.reportFolder(), folder.resolve("bin"));

            run.awaitReport(report -> !report.findings().isEmpty());
            run.closeInput();
            assertRanAndFoundTheRace(run.awaitExit());
        }
    }

    @Test
    void theProgramMayCloseStandardError() throws IOException {
        assertRanAndFoundTheRace(
                Launch.of(folder, Mishaps.class, "closed-stderr").run());
    }

    @ParameterizedTest
    @ValueSource(strings = {"2>&-", "2>/dev/full"})
    void standardErrorMayBeUselessFromTheStart(String redirection) throws IOException {
        assertRanAndFoundTheRace(Launch.of(folder, Racy.class)
                .inShell("exec \"$@\" " + redirection)
                .run());
    }

    @Test
    void interruptsStopNothingAndAreNotSwallowed() throws IOException {
        try (Run run = Launch.of(folder, Mishaps.class, "interrupts").start()) {
            run.awaitReport(report -> !report.findings().isEmpty());
            run.closeInput();

            assertRanAndFoundTheRace(run.awaitExit());
            assertThat(run.out()).contains("interrupted true");
        }
    }

    @Test
    void theExitThatWinsDecidesTheStatusAndTheReportIsSavedOnce() throws IOException {
        Run run =
                Launch.of(folder, Mishaps.class, "exits").options("exitCode=3").run();

        assertThat(run.assertStatus(3).report().findings())
                .extracting(Finding::subject)
                .contains(RACE);
        assertThat(run.err()).containsOnlyOnce("rewritten");
    }

    @Test
    void aSecondAgentOnlyWarns() throws IOException {
        Run run = Launch.of(folder, Racy.class)
                .flags("-javaagent:" + Project.AGENT + "=exitCode=9")
                .run();

        assertRanAndFoundTheRace(run);
        assertThat(run.err()).contains("the agent is given twice").containsOnlyOnce("snag: data race on");
    }

    @Test
    @ResourceLock(Resources.GLOBAL) // It would starve a test beside it.
    void twentyJvmsShareAFolder() throws IOException {
        Path shared = folder.resolve("not/made/yet");
        List<Run> runs = new ArrayList<>();
        try {
            for (int i = 0; i < 20; i++) {
                runs.add(Launch.of(folder, Racy.class)
                        .withoutReport()
                        .options("report=" + shared)
                        .flags("-Xmx32m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")
                        .start());
            }
            runs.forEach(run -> run.awaitExit(Run.PATIENCE.multipliedBy(3)).assertStatus(0));
        } finally {
            runs.forEach(Run::close);
        }

        assertThat(filesIn(shared))
                .hasSize(20)
                .allSatisfy(file -> assertThat(Report.read(file).findings())
                        .extracting(Finding::subject)
                        .containsExactly(RACE));
    }

    @Test
    void aFullHeapHarmsNoSynchronisationAndTheWatchdogOutlivesIt() throws IOException {
        try (Run run = Launch.of(folder, FullHeap.class)
                .flags("-Xmx24m", "-XX:+UseSerialGC")
                .start()) {
            run.awaitReport(report -> !report.findings("deadlock").isEmpty()
                    && !report.findings("data-race").isEmpty());
            run.closeInput();

            Report report = run.awaitReport(later -> later.findings("deadlock").size() == 2);
            assertThat(run.out().strip()).as("%s", run).isEqualTo("done");
            assertThat(report.findings("data-race"))
                    .extracting(Finding::subject)
                    .containsExactly(FullHeap.class.getName() + ".racy");
            assertThat(report.limitsHit()).anyMatch(limit -> limit.contains("ran out of stack or memory"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"monitor", "lock", "volatile", "atomic", "map"})
    void anOverflowInAHookInventsNoRace(String way) throws IOException {
        Run run = Launch.of(folder, Overflows.class, way).flags("-Xss256k").run();

        assertThat(run.assertStatus(0).out().strip()).endsWith("done");
        assertThat(run.report().findings()).isEmpty();
    }

    @Test
    void anOverflowInsideAHookSkipsNoWrite() throws IOException {
        // Once frames change size under the JIT, the very call of a hook can overflow, which no hook can catch.
        Run run = Launch.of(folder, Descent.class).flags("-Xss256k", "-Xint").run();

        assertThat(run.assertStatus(0).out().strip()).isEqualTo("done");
        assertThat(run.report().limitsHit())
                .singleElement()
                .asString()
                .startsWith("an access check ran out of stack or memory and was skipped")
                .contains("may have been missed", "raise -Xss");
    }

    @Test
    void aClassThatIsLoadedAtTheEndOfTheStackIsNotMissedInSilence() throws IOException {
        Run run = Launch.of(folder, LateClass.class).flags("-Xss256k", "-Xint").run();

        assertThat(run.assertStatus(0).out().strip()).isEqualTo("done");
        assertThat(run.report().skipped()).containsExactly(LateClass.PAYLOAD);
    }

    private static void assertRanAndFoundTheRace(Run run) {
        assertThat(run.assertStatus(0).out().strip()).endsWith("done");
        assertThat(run.report().findings()).extracting(Finding::subject).containsExactly(RACE);
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
