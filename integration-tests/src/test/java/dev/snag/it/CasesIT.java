package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every program below {@code cases}, or those in whose path {@code -Dsnag.it.cases=REGEX} is found. */
@Isolated("its runner fills the cores")
class CasesIT {
    private static final Path CASES = Project.RESOURCES.resolve("cases");
    private static final Pattern SELECTED = Pattern.compile(System.getProperty("snag.it.cases", ""));
    private static final boolean MAY_SHARE_JVMS = !Boolean.getBoolean("snag.it.alone");
    private static final boolean RUNS_AGAIN = !Boolean.getBoolean("snag.it.once");

    /** JUnit would delete a class's temporary folder even if a case has failed. */
    private static final Path OUTPUT = Project.TEST_CLASSES.resolveSibling("cases");

    private static final List<Case> selected = new ArrayList<>();
    private static CaseRunner runner;

    @BeforeAll
    static void select() throws IOException {
        runner = new CaseRunner(Files.createDirectories(OUTPUT));
        try (Stream<Path> files = Files.walk(CASES)) {
            for (Path file : files.sorted().toList()) {
                String name = CASES.relativize(file).toString();
                if (name.endsWith(".java") && SELECTED.matcher(name).find()) {
                    Case.runsOf(CASES, file).stream()
                            .filter(run -> RUNS_AGAIN || run.extraOptions().isEmpty())
                            .forEach(selected::add);
                }
            }
        }
        assertThat(selected).as("cases that match '%s'", SELECTED).isNotEmpty();
    }

    @AfterAll
    static void stop() {
        runner.close();
    }

    @ParameterizedTest(name = "{0}", allowZeroInvocations = true)
    @MethodSource("startQuickCases")
    void reportsWhatTheHeaderSays(Case program) {
        check(program);
    }

    @LongTest
    @ParameterizedTest(name = "{0}", allowZeroInvocations = true)
    @MethodSource("startLongCases")
    void aLongCaseReportsWhatTheHeaderSays(Case program) {
        check(program);
    }

    static List<Case> startQuickCases() {
        return start(selected.stream().filter(each -> !each.isLong()).toList());
    }

    static List<Case> startLongCases() {
        return start(selected.stream().filter(Case::isLong).toList());
    }

    private static List<Case> start(List<Case> cases) {
        runner.start(cases.stream().filter(each -> each.appliesTo(Jdk.VERSION)).toList(), MAY_SHARE_JVMS);
        return cases;
    }

    private static void check(Case program) {
        assumeTrue(program.appliesTo(Jdk.VERSION), "not for JDK " + Jdk.VERSION);
        runner.assertPasses(program);
    }
}
