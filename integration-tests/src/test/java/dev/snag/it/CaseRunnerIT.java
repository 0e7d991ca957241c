package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A case fails when it should, so that a green one means something. */
class CaseRunnerIT {
    private static final String PROGRAM = """
            %s
            public class %s {
                static int count;
                int[] cells = new int[2];

                static void race() throws InterruptedException {
                    Thread other = new Thread(() -> count++);
                    other.start();
                    count++;
                    other.join();
                }

                static void nest(int locks) {
                    synchronized (new Object()) {
                        if (locks > 1) {
                            nest(locks - 1);
                        }
                    }
                }

                public static void main(String[] args) throws Exception {
                    %s
                    System.out.println("done");
                }
            }""";
    private static final String NONE = "// expect: none";
    private static final String RACE = "// expect: data-race";
    private static final String HITS_A_LIMIT = "nest(70);";
    private static final String TOO_LARGE_FOR_HOOKS =
            "int[] cells = new Large().cells;" + "cells[count] += cells[count + 1];".repeat(3_000);

    @TempDir
    Path folder;

    private CaseRunner runner;

    @BeforeEach
    void open() {
        runner = new CaseRunner(folder);
    }

    @AfterEach
    void close() {
        runner.close();
    }

    @Test
    void inASharedJvmEachCaseAnswersForItselfAlone() throws IOException {
        Case racy = write("Racy", RACE, "race();");
        Case missed = write("Missed", RACE, "");
        Case alarmed = write("Alarmed", NONE, "race();");
        Case throwing = write("Throwing", NONE, "Integer.parseInt(\"x\");");
        Case exiting = write("Exiting", NONE, "System.out.println(\"done\"); System.exit(1);");
        Case clean = write("Clean", NONE, "");

        runner.start(List.of(racy, missed, alarmed, throwing, exiting, clean), true);

        runner.assertPasses(racy);
        assertFails(missed, "[missed");
        assertFails(alarmed, "[false alarms");
        assertFails(throwing, "NumberFormatException");
        assertFails(exiting, "[it returns");
        runner.assertPasses(clean);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLimitFailsACaseUnlessItsHeaderAllowsIt(boolean mayShare) throws IOException {
        Case limited = write("Limited", NONE, HITS_A_LIMIT);
        Case allowed = write("Allowed", NONE + "\n// limit: more than 64 locks", HITS_A_LIMIT);

        runner.start(List.of(limited, allowed), mayShare);

        assertFails(limited, "[limits that the header does not allow");
        runner.assertPasses(allowed);
    }

    @Test
    void skippedCodeFailsACaseUnlessItsHeaderAllowsIt() throws IOException {
        Case skipped = write("Large", NONE, TOO_LARGE_FOR_HOOKS);
        Case allowed = write("Large", NONE + "\n// skips: Large*", TOO_LARGE_FOR_HOOKS);

        runner.start(List.of(skipped, allowed), true);

        assertFails(skipped, "[skipped code that the header does not allow");
        runner.assertPasses(allowed);
    }

    @Test
    void aFoldersHeaderRunsItsCasesAgainWithOtherOptions() throws IOException {
        Path source = write("Racy", RACE, "race();").source();
        Files.writeString(source.resolveSibling("header.txt"), "// again: detect=deadlocks");
        List<Case> runs = Case.runsOf(folder, source);

        runner.start(runs, true);

        runner.assertPasses(runs.get(0));
        assertFails(runs.get(1), "[missed");
    }

    private void assertFails(Case program, String why) {
        assertThatThrownBy(() -> runner.assertPasses(program)).hasMessageContaining(why);
    }

    private Case write(String name, String header, String body) throws IOException {
        Path source = Files.createTempDirectory(folder, "case").resolve(name + ".java");
        return Case.runsOf(folder, Files.writeString(source, PROGRAM.formatted(header, name, body)))
                .get(0);
    }
}
