package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.Bugs;
import dev.snag.it.programs.Vault;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What happens once there is a deadlock. */
class DeadlocksIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"detect=all, 66", "exitCode=9, 9"})
    void exitReportsAndHalts(String option, int status) throws IOException {
        Run run = Launch.of(folder, Bugs.class, "deadlock")
                .options("onDeadlock=exit", option)
                .run();

        assertThat(run.assertStatus(status).report().findings("deadlock")).hasSize(1);
        assertThat(run.err()).containsOnlyOnce("snag: deadlock on ").containsOnlyOnce("snag: 1 deadlock");
    }

    @Test
    void throwRefusesOneThreadAndRecordsTheFinding() throws IOException {
        Run run = Launch.of(folder, Vault.class, "collide")
                .options("onDeadlock=throw")
                .run();

        assertThat(run.assertStatus(0).out())
                .startsWith("dev.snag.api.DeadlockException")
                .containsOnlyOnce("dev.snag.api.DeadlockException")
                .contains("\"left\"", "\"right\"", "Vault");
        assertThat(run.report().findings("deadlock")).hasSize(1);
    }

    @Test
    void throwKeepsModifiersAndSerialVersion() throws IOException {
        Run plain = Launch.of(folder, Vault.class).withoutAgent().run().assertStatus(0);
        Run refusing =
                Launch.of(folder, Vault.class).options("onDeadlock=throw").run().assertStatus(0);

        assertThat(refusing.out())
                .contains("public synchronized send", "static synchronized printShape")
                .isEqualTo(plain.out());
    }

    @Test
    void threadThatQueuesLaterIsAVictimOfTheSameFinding() throws IOException {
        try (Run run =
                Launch.of(folder, Bugs.class, "deadlock", "pause", "victim").start()) {
            run.awaitReport(report -> !report.findings("deadlock").isEmpty());
            run.closeInput();
            List<Finding> deadlocks = run.awaitReport(report -> report.findings("deadlock").stream()
                            .anyMatch(finding -> finding.victims().contains("victim")))
                    .findings("deadlock");

            assertThat(deadlocks).hasSize(1);
            assertThat(deadlocks.get(0).threads()).containsExactlyInAnyOrder("deadlock1-left", "deadlock1-right");
            assertThat(deadlocks.get(0).victims()).containsExactly("victim");
            assertThat(run.err()).containsOnlyOnce("snag: deadlock on ");
        }
    }

    @Test
    void laterUnrelatedDeadlockIsANewFinding() throws IOException {
        try (Run run =
                Launch.of(folder, Bugs.class, "deadlock", "pause", "deadlock").start()) {
            run.awaitReport(report -> !report.findings("deadlock").isEmpty());
            run.closeInput();
            List<Finding> deadlocks = run.awaitReport(
                            report -> report.findings("deadlock").size() > 1)
                    .findings("deadlock");

            assertThat(deadlocks).extracting(Finding::id).hasSize(2).doesNotHaveDuplicates();
            assertThat(deadlocks.get(0).threads()).containsExactlyInAnyOrder("deadlock1-left", "deadlock1-right");
            assertThat(deadlocks.get(1).threads()).containsExactlyInAnyOrder("deadlock2-left", "deadlock2-right");
        }
    }
}
