package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the report and the summary say was checked. */
class SharingIT {
    @TempDir
    static Path classes;

    @TempDir
    Path folder;

    @BeforeAll
    static void compile() throws IOException {
        Jdk.compile(Project.RESOURCES.resolve("programs/Shared.java"), Jdk.OLDEST, classes);
    }

    @Test
    void eachFieldHasTheStateThatItsNameSays() throws IOException {
        Run run = run("productClasses=" + classes, "detect=races");

        Map<String, String> locks = new TreeMap<>();
        assertThat(run.report().json().at("/coverage/sharing")).hasSize(23).allSatisfy(row -> {
            String field = row.get("subject").asString().replaceFirst(".*\\.", "");
            assertThat(field.toLowerCase(Locale.ROOT))
                    .startsWith(row.get("state").asString().replace("-", ""));
            locks.put(field, row.path("lock").asString(""));
        });
        assertThat(locks)
                .containsEntry("lockedStatic", "Shared.LOCK")
                .containsEntry("lockedMap[]", "Shared")
                .containsEntry("lockedByReadAndWriteLock", "Shared.TABLE");
        assertThat(summaryOf(run))
                .contains(
                        "snag: checked 20 fields in 2 classes. Threads shared 15: 6 under a lock, 5 ordered otherwise,"
                                + " 2 only read, 2 in a race.",
                        "  Made for threads, but no test shared them: Shared$NeverLoaded. A hunt runs each test beside a copy of itself.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "includes=Shared:com.typo.* | not checked: the glob 'com.typo.*' in the option 'includes' matches no class",
                "excludes=Shared | not checked: the product has 3 classes, and none was checked",
                "detect=deadlocks | snag: checked for deadlocks and lock order only"
            })
    void theSummarySaysWhatWasLeftOut(String option, String line) throws IOException {
        assertThat(summaryOf(run("productClasses=" + classes, option)))
                .filteredOn(each -> each.contains("not checked") || each.contains("deadlocks"))
                .singleElement()
                .asString()
                .contains(line);
    }

    @Test
    void aBuildOfTestsAloneSaysSo() throws IOException {
        Path none = Files.createDirectory(folder.resolve("none"));

        assertThat(summaryOf(run("productClasses=" + none, "testClasses=" + classes)))
                .contains("snag: checked the tests and their libraries. There are no product classes.")
                .noneMatch(line -> line.contains("not checked"));
    }

    private Run run(String... options) throws IOException {
        return Launch.ofClasses(folder, classes, "Shared", List.of())
                .options(options)
                .run()
                .assertStatus(0);
    }

    private List<String> summaryOf(Run run) throws IOException {
        return Cli.run(folder, "report", run.reportFolder(), "--show", "none")
                .out()
                .lines()
                .toList();
    }
}
