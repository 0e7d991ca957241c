package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Code that is too large to hook still runs, and Snag says that it did not see it. */
class CoverageIT {
    private static final String PROGRAM = """
            public class Host {
                public static void main(String[] args) {
                    Huge.run(new Object());
                    System.out.println(Huge.count);
                }
            }
            class Huge {
                static int count;
                static void run(Object lock) {
                    BODY
                }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void methodThatOutgrowsTheLimitIsNamed() throws IOException {
        // Eight bytes each, of the 65,535 that a method may have.
        assertRunsAndSkips("count++;", 8_000, "Huge.run(Ljava/lang/Object;)V");
    }

    @Test
    void classThatCannotBeRewrittenIsNamed() throws IOException {
        // Monitors are followed even where accesses are not, so there is no smaller form to fall back on.
        assertRunsAndSkips("synchronized (lock) { count++; }", 2_300, "Huge");
    }

    private void assertRunsAndSkips(String statement, int times, String name) throws IOException {
        String source = PROGRAM.replace("BODY", (statement + "\n").repeat(times));

        Run run = Launch.ofText(folder, "Host", source).run().assertStatus(0);

        assertThat(run.out().strip()).isEqualTo(String.valueOf(times));
        assertThat(run.report().skipped()).containsExactly(name);
        assertThat(run.err()).hasLineCount(1).contains("; skipped " + name + ";");
    }
}
