package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A coroutine's Mutex is held, has an order and can deadlock. The library's Mutex was rewritten between the two versions. */
@LongTest
class CoroutinesIT {
    private static final String OLDEST = "1.6.4";
    private static final String NEWEST = "1.11.0";
    private static final String KOTLIN = "2.1.0";
    private static final Path SOURCES =
            Project.ROOT.resolve("integration-tests/src/test/resources/programs/coroutines");

    @TempDir
    static Path classes;

    @TempDir
    Path folder;

    @BeforeAll
    static void compile(@TempDir Path work) throws IOException {
        List<String> command = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPathOf(Maven.resolve("org.jetbrains.kotlin:kotlin-compiler:" + KOTLIN)),
                "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler",
                "-no-stdlib",
                "-no-reflect",
                "-cp",
                classPathOf(libraries(OLDEST)),
                "-d",
                classes.toString(),
                SOURCES.toString());
        Run.start(command, Map.of(), work).awaitExit().assertStatus(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {OLDEST, NEWEST})
    void correctProgramsGetNoFinding(String version) throws IOException {
        Run run = launch("correct.CorrectKt", version)
                // The library has races of its own.
                .options("onDeadlock=throw", "includes=correct.*")
                .run()
                .assertStatus(0);

        assertThat(run.out()).contains("done");
        assertThat(run.report().findings()).isEmpty();
        assertThat(run.report().limitsHit()).noneMatch(limit -> limit.contains("coroutines"));
        assertThat(run.err()).doesNotContain("deadlock on");
    }

    @ParameterizedTest
    @ValueSource(strings = {OLDEST, NEWEST})
    void aMutexShowsInRacesAndHasAnOrder(String version) throws IOException {
        Report report = launch("buggy.BuggyKt", version).run().assertStatus(0).report();

        assertThat(report.findings("data-race"))
                .extracting(Finding::subject)
                .containsExactlyInAnyOrder("buggy.Till.moved", "buggy.Till.beside");
        assertThat(on("buggy.Till.moved", report).json().get("accesses").toString())
                .containsOnlyOnce("\"Till.mutex\"");
        assertThat(on("buggy.Till.beside", report).json().toString()).doesNotContain("Till.mutex");
        assertThat(report.findings("lock-order"))
                .extracting(Finding::subject)
                .containsExactlyInAnyOrder(
                        "OneThread.a, OneThread.b", "Scoped.a, Scoped.b", "Mixed.monitor, Mixed.mutex");
    }

    @ParameterizedTest
    @ValueSource(strings = {OLDEST, NEWEST})
    void deadlocksAreExplainedWithTheCoroutinesOwnStacks(String version) throws IOException {
        try (Run run = launch("hung.HungKt", version)
                .arguments("all")
                .options("detect=deadlocks")
                .start()) {
            Report report = run.awaitReport(each -> each.findings().size() >= 5
                    && !on("Ring.a, Ring.b", each).victims().isEmpty());

            assertThat(report.findings("deadlock"))
                    .extracting(Finding::subject)
                    .containsExactlyInAnyOrder(
                            "Ring.a, Ring.b", "Again.mutex", "Child.mutex", "Awaited.mutex", "Blocked.mutex");
            Finding ring = on("Ring.a, Ring.b", report);
            assertThat(ring.threads())
                    .map(name -> name.replaceFirst("#\\d+$", ""))
                    .containsExactlyInAnyOrder("coroutine payer", "coroutine payee");
            assertThat(ring.victims()).singleElement().asString().contains("coroutine auditor");
            assertThat(ring.json().toString())
                    .contains("hung.Ring.pay(Hung.kt:21)\",\"hung.Ring$hang$1$1.invokeSuspend(Hung.kt:13)")
                    .contains("only the coroutine that holds Ring.a unlocks it");
        }
    }

    @Test
    void aDeadlockThatLastsEndsTheRunAndIsReportedOnce() throws IOException {
        Run run = launch("hung.HungKt", NEWEST)
                .arguments("ring")
                .options("onDeadlock=exit", "stallSeconds=4")
                .run()
                .assertStatus(66);

        assertThat(run.report().findings()).extracting(Finding::subject).containsExactly("Ring.a, Ring.b");
    }

    @Test
    void aDeadlockThatIsCancelledStopsNothingAndIsWithdrawn() throws IOException {
        try (Run run = launch("hung.HungKt", NEWEST)
                .arguments("cancelled")
                .options("onDeadlock=exit", "stallSeconds=600", "exitCode=9")
                .start()) {
            run.awaitErr("deadlock on mutex");
            run.closeInput();

            assertThat(run.awaitExit().assertStatus(0).report().findings()).isEmpty();
            assertThat(run.err()).contains("is withdrawn");
        }
    }

    private Launch launch(String mainClass, String version) throws IOException {
        return Launch.ofClasses(folder, classes, mainClass, libraries(version));
    }

    private static Finding on(String subject, Report report) {
        return report.findings().stream()
                .filter(finding -> finding.subject().equals(subject))
                .findFirst()
                .orElseThrow();
    }

    private static List<Path> libraries(String version) throws IOException {
        return Maven.resolve(
                "org.jetbrains.kotlin:kotlin-stdlib:" + (version.equals(OLDEST) ? KOTLIN : "2.4.21"),
                "org.jetbrains.kotlinx:kotlinx-coroutines-core-jvm:" + version);
    }

    private static String classPathOf(List<Path> jars) {
        return jars.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }
}
