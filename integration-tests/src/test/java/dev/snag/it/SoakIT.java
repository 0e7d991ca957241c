package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.Mishaps;
import dev.snag.it.programs.Racy;
import dev.snag.it.programs.soak.Soak;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Long runs. {@code -Dsnag.it.soakSeconds} lengthens the soak, which otherwise ends after a fixed amount of work. */
class SoakIT {
    private static final int SECONDS = Integer.parseInt(System.getProperty("snag.it.soakSeconds", "0"));
    private static final int LEAST_ROUNDS = 600;

    /** Tables are emptied in batches. A leak of the plug-ins' state is well above this in the shortest run. */
    private static final long SWING_KILOBYTES = 10 << 10;

    @TempDir
    Path folder;

    @LongTest
    @Test
    void memoryLevelsOffAndARaceIsStillFound() throws IOException {
        Run run = Launch.of(folder, Soak.class, String.valueOf(LEAST_ROUNDS), String.valueOf(SECONDS))
                .flags("-Xmx256m")
                .start()
                .awaitExit(Run.PATIENCE.multipliedBy(3).plusSeconds(SECONDS));

        assertThat(run.assertStatus(0).out().strip()).endsWith("done");
        List<Long> live = run.out()
                .lines()
                .filter(line -> line.startsWith("live "))
                .map(line -> Long.valueOf(line.substring("live ".length())))
                .toList();
        System.out.println("Live heap in KB, every 100 rounds: " + live);
        int third = live.size() / 3;
        // At the first sample, the tables have not yet filled for their first batch.
        assertThat(Collections.min(live.subList(live.size() - third, live.size())))
                .isLessThan(Collections.min(live.subList(1, third + 1)) + SWING_KILOBYTES);
        Report report = run.report();
        assertThat(report.findings()).extracting(Finding::subject).containsExactly(Soak.class.getName() + ".racy");
        assertThat(report.skipped()).isEmpty();
        assertThat(report.limitsHit()).noneMatch(limit -> limit.contains("ran out") || limit.contains("call stacks"));
    }

    @Test
    void millionsOfRacyAccessesMakeTwoFindings() throws IOException {
        Run run = Launch.of(folder, Mishaps.class, "flood").flags("-Xmx64m").run();

        assertThat(run.assertStatus(0).out().strip()).isEqualTo("done");
        assertThat(run.report().findings())
                .extracting(Finding::subject)
                .containsExactlyInAnyOrder(Racy.class.getName() + ".hits", "int[]");
        assertThat(run.err().lines()).hasSizeLessThan(60);
    }
}
