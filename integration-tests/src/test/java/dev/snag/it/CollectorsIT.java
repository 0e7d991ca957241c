package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.snag.it.programs.soak.Soak;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Snag reads object headers and fields by offset, so each collector and layout gets a short soak with collections in it. */
@LongTest
class CollectorsIT {
    @ParameterizedTest
    @CsvSource({
        "17, -XX:+UseG1GC",
        "17, -XX:+UseParallelGC",
        "17, -XX:+UseSerialGC",
        "17, -XX:+UseZGC",
        "25, -XX:+UseG1GC -XX:+UseCompactObjectHeaders",
        "25, -XX:+UseZGC -XX:+UseCompactObjectHeaders"
    })
    void findsTheOneRace(int oldestJdk, String flags, @TempDir Path folder) throws IOException {
        assumeTrue(Jdk.VERSION >= oldestJdk);

        Run run = Launch.of(folder, Soak.class, "30", "0")
                .flags(flags.split(" "))
                .flags("-Xmx64m", "-Xlog:gc:file=gc.log")
                .run();

        assertThat(run.assertStatus(0).out().strip()).endsWith("done");
        assertThat(run.reportFolder().resolveSibling("gc.log")).content().contains("GC(0)");
        assertThat(run.report().findings())
                .extracting(Finding::subject)
                .containsExactly(Soak.class.getName() + ".racy");
    }
}
