package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.OtherAgent;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever redefinition the JVM takes without Snag it takes with it, and the new code is watched. */
@LongTest
class RedefinitionIT {
    /** A huge method makes its class get accessors, but only as that is loaded. */
    private static final String HUGE = """
            public class Swaps {
                public static void main(String[] args) throws Exception {
                    for (Class<?> type : java.util.List.of(Grows1.class, Wanes1.class)) {
                        String edited = type.getName().replace('1', '2');
                        String text = new String(type.getResourceAsStream(edited + ".class").readAllBytes(), "ISO-8859-1");
                        byte[] bytes = text.replace(edited, type.getName()).getBytes("ISO-8859-1");
                        ((java.lang.instrument.Instrumentation) System.getProperties().get("instrumentation"))
                                .redefineClasses(new java.lang.instrument.ClassDefinition(type, bytes));
                    }
                    Grows1.run();
                    Wanes1.run();
                    System.out.print(count);
                }

                static int count;
            }

            class Grows1 { static void run() { } }
            class Grows2 { static void run() { %1$s } }
            class Wanes1 { static void run() { %1$s } }
            class Wanes2 { static void run() { Swaps.count++; } }
            """.formatted("Swaps.count++;".repeat(8_000));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"onDeadlock=report", "onDeadlock=throw"})
    void presentBytesAndEditedBodiesAreTakenAndWatched(String option) throws IOException {
        Launch program = Launch.ofSource(folder, Project.RESOURCES.resolve("programs/Redefines.java"), Jdk.OLDEST);

        Report report =
                withOtherAgent(program).options(option).run().assertStatus(0).report();

        assertThat(report.findings())
                .extracting(Finding::subject)
                .containsExactlyInAnyOrder("Mocked.raced", "LosesV1.raced", "java.util.ArrayList");
        assertThat(report.skipped()).isEmpty();
    }

    @Test
    void aMethodMayBecomeHugeOrCeaseToBe() throws IOException {
        Run run = withOtherAgent(Launch.ofText(folder, "Swaps", HUGE)).run();

        assertThat(run.assertStatus(0).out()).isEqualTo("8001");
    }

    private Launch withOtherAgent(Launch program) throws IOException {
        return program.flags("-javaagent:" + Jars.ofAgent(folder, OtherAgent.class));
    }
}
