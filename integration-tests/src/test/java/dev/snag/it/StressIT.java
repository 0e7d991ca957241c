package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.stress.Stress;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Correct code under heavy contention, for {@code -Dsnag.it.stressSeconds}, earns no finding and no refusal. */
@LongTest
class StressIT {
    private static final int SECONDS = Integer.parseInt(System.getProperty("snag.it.stressSeconds", "10"));

    @ParameterizedTest
    @ValueSource(strings = {"report", "throw"})
    void reportsNothing(String onDeadlock, @TempDir Path folder) throws IOException {
        Run run = Launch.of(folder, Stress.class, String.valueOf(SECONDS))
                .options("onDeadlock=" + onDeadlock)
                .start()
                .awaitExit(Run.PATIENCE.plusSeconds(SECONDS));

        assertThat(run.assertStatus(0).out().strip()).endsWith("done");
        Report report = run.report();
        assertThat(report.findings()).as("findings\n%s", run).isEmpty();
        assertThat(report.skipped()).isEmpty();
        assertThat(report.limitsHit()).isEmpty();
    }
}
