package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A method that the JIT gives up on runs in the interpreter, ten times slower, and nothing else would tell. */
@LongTest
class CompilationIT {
    private static final String PROGRAM = """
            public class Hot {
                int[] cells = new int[8];
                int at;

                void huge() { %s }

                void locked() {
                    synchronized (this) {
                        for (int i = 0; i < cells.length; i++) {
                            cells[i]++;
                        }
                    }
                }

                public static void main(String[] args) {
                    Hot hot = new Hot();
                    for (int i = 0; i < 1_000; i++) {
                        hot.huge();
                        hot.locked();
                    }
                    System.out.println("limit: " + java.lang.management.ManagementFactory
                            .getPlatformMXBean(com.sun.management.HotSpotDiagnosticMXBean.class)
                            .getVMOption("DontCompileHugeMethods").getValue());
                }
            }""".formatted("cells[at] += cells[at + 1];".repeat(200));

    @TempDir
    Path folder;

    @Test
    void hooksKeepNoMethodFromBeingCompiled() throws IOException {
        Run run = Launch.ofText(folder, "Hot", PROGRAM)
                .flags(
                        "-Xbatch",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:CompileCommand=compileonly,Hot::*",
                        "-XX:+PrintCompilation")
                .run();

        List<String> compiled = run.assertStatus(0)
                .out()
                .lines()
                .filter(line -> line.contains("Hot::"))
                .toList();
        assertThat(compiled)
                .anyMatch(line -> line.matches(".*Hot::huge \\(\\d{5} bytes.*"))
                .anyMatch(line -> line.contains("Hot::locked"))
                .noneMatch(line -> line.contains("SKIPPED"));
    }

    @Test
    void theJvmsFlagsAreLeftAloneOnRequest() throws IOException {
        Run run = Launch.ofText(folder, "Hot", PROGRAM)
                .options("changeJvmFlags=off")
                .run();

        assertThat(run.assertStatus(0).out()).contains("limit: true");
        assertThat(run.err()).contains("Hot.huge is now too large for the JIT: add -XX:-DontCompileHugeMethods");
    }

    @ParameterizedTest
    @CsvSource({"on, true", "off, false"})
    void theJitIsBriefedOnlyIfThatIsAllowedAndNoFileStays(String allowed, boolean briefed) throws IOException {
        Path temporary = Files.createDirectory(folder.resolve("my temp"));

        Run run = Launch.ofText(folder, "Hot", PROGRAM)
                .flags("-Djava.io.tmpdir=" + temporary)
                .options("log=debug", "changeJvmFlags=" + allowed)
                .run();

        assertThat(run.assertStatus(0).err().contains("3 compiler directives added"))
                .isEqualTo(briefed);
        assertThat(temporary).isEmptyDirectory();
    }

    /** An attach implies this mode. */
    @Test
    void theJvmsFlagsAreLeftAloneWithoutRaceDetection() throws IOException {
        String hugeAsItIs = PROGRAM.replace("cells[at] += cells[at + 1];", "synchronized (this) { at++; at++; at++; }");
        Run run = Launch.ofText(folder, "Hot", hugeAsItIs)
                .options("detect=deadlocks")
                .run();

        assertThat(run.assertStatus(0).out()).contains("limit: true");
    }
}
