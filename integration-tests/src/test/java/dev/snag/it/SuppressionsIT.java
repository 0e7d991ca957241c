package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.Bugs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Suppressions in a running agent. */
@LongTest
class SuppressionsIT {
    /** It has the name of a library's class, with that library's race. */
    private static final String LIBRARY = """
            package org.h2.mvstore;

            class Page {
                int cachedCompare;

                public static void main(String[] args) throws InterruptedException {
                    Page page = new Page();
                    Thread other = new Thread(() -> page.cachedCompare = 1);
                    other.start();
                    while (page.cachedCompare == 0) {
                        Thread.yield();
                    }
                    page.cachedCompare = 2;
                    other.join();
                }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void aSuppressedFindingStaysInTheReportAndFailsNothing() throws IOException {
        Path file = Files.writeString(folder.resolve("rules"), """
                data-race subject=*.Racy.hits  # only statistics
                lock-order frame=*.Cycles.nest
                deadlock subject=*
                """);

        Run run = Launch.of(folder, Bugs.class, "race", "inversion")
                .options("suppressions=" + file, "exitCode=3")
                .run()
                .assertStatus(0);

        assertThat(run.report().findings()).isEmpty();
        assertThat(run.report().suppressed())
                .extracting(Finding::kind)
                .containsExactlyInAnyOrder("data-race", "lock-order");
        assertThat(run.report().json().at("/unusedSuppressions").findValuesAsString("where"))
                .containsExactly(file + ":3");
        assertThat(run.err().lines())
                .satisfiesExactly(
                        line -> assertThat(line)
                                .isEqualTo("snag: warning: unused suppression at " + file + ":3: deadlock subject=*"),
                        line -> assertThat(line).startsWith("snag: no findings, 2 suppressed;"));
    }

    @Test
    void aBadLineStopsTheJvm() throws IOException {
        Path file = Files.writeString(folder.resolve("rules"), "# fine\n\ndatarace subject=x\n");

        Run run = Launch.of(folder, Bugs.class)
                .options("suppressions=" + file)
                .run()
                .assertStatus(2);

        assertThat(run.err().lines())
                .singleElement()
                .asString()
                .startsWith("snag: error: bad suppression at " + file
                        + ":3: 'datarace' is not a kind. Did you mean 'data-race'?");
    }

    @Test
    void aBaselineLeavesOnlyNewFindings() throws IOException {
        Path baseline = folder.resolve("baseline.txt");
        Run first = Launch.of(folder, Bugs.class, "race").run();
        Cli.run(folder, "report", first.reportFolder(), "--baseline", baseline).assertStatus(1);

        Run second = Launch.of(folder, Bugs.class, "race", "inversion")
                .options("suppressions=" + baseline)
                .run();

        assertThat(second.report().findings()).extracting(Finding::kind).containsExactly("lock-order");
        Cli.run(folder, "report", second.reportFolder(), "--baseline", baseline);
        Cli.run(folder, "report", first.reportFolder(), second.reportFolder(), "--suppressions", baseline)
                .assertStatus(0);
    }

    @Test
    void aTestFrameworksOwnBugsAreNoFindings() throws IOException {
        String asserts = Files.readString(Project.RESOURCES.resolve("programs/Asserts.java"));
        String source = "package org.junit;" + asserts.replace("public class", "class") + """
                class Framework {
                    public static void main(String[] args) throws InterruptedException {
                        Asserts shared = new Asserts();
                        Asserts.race(() -> {
                            boolean other = Thread.currentThread().isDaemon();
                            Object first = other ? shared.front : shared.back;
                            shared.hit();
                            Asserts.nest(first, new Phaser(1), other ? shared.back : shared.front);
                        });
                    }
                }
                """;

        Run inside = Launch.ofText(folder, "org.junit.Framework", source).run();
        Run outside = Launch.ofText(folder, "org.other.Framework", source.replace("org.junit", "org.other"))
                .run();

        assertThat(inside.assertStatus(0).report().findings()).isEmpty();
        assertThat(outside.report().findings())
                .extracting(Finding::kind)
                .containsExactlyInAnyOrder("data-race", "lock-order");
    }

    @Test
    void theBuiltInRulesCanBeSwitchedOff() throws IOException {
        Report with =
                Launch.ofText(folder, "org.h2.mvstore.Page", LIBRARY).run().report();
        Report without = Launch.ofText(folder, "org.h2.mvstore.Page", LIBRARY)
                .options("builtInSuppressions=off")
                .run()
                .report();

        assertThat(with.findings()).isEmpty();
        assertThat(with.json().at("/suppressed/0/suppression/by").asString()).isEqualTo("built-in");
        assertThat(without.findings())
                .extracting(Finding::subject)
                .containsExactly("org.h2.mvstore.Page.cachedCompare");
    }
}
