package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each time-out is stretched, and only once. The frameworks' messages say how long they have waited. */
@LongTest
class TimeoutFactorIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"4.13.2, 6.1.3, 7.12.0", "4.12, 5.14.4, 7.5", "4.11, 5.10.2, 6.14.3"})
    void everyTimeOutIsStretched(String junit4, String jupiter, String testNg) throws IOException {
        List<Path> libraries = new ArrayList<>(Maven.resolve(
                "junit:junit:" + junit4,
                "org.junit.jupiter:junit-jupiter:" + jupiter,
                "org.junit.platform:junit-platform-launcher:" + jupiter.replaceFirst("^5", "1"),
                "org.testng:testng:" + testNg));
        libraries.add(Project.jarOf("testing"));
        Path source = Project.RESOURCES.resolve("programs/TimeOuts.java");

        Run run = Launch.ofSource(folder, source, Jdk.OLDEST, libraries, List.of())
                .options("timeoutFactor=100", "junit4=on")
                .run();

        assertThat(run.assertStatus(0).out().lines())
                .containsExactlyInAnyOrder(
                        "junit4Annotation 100",
                        "junit4Rule 100",
                        "jupiterAnnotation 100",
                        "jupiterOnAnotherThread 100",
                        "jupiterDefault 100",
                        "jupiterAssertion 100",
                        "jupiterPreemptiveAssertion 100",
                        "testNgAnnotation 100",
                        "testNgInvocations 100",
                        "testNgSetUp 100",
                        "testNgDefault 100",
                        "testNgPool passed in methods",
                        "testNgPool passed in tests");
        assertThat(run.report().skipped()).isEmpty();
    }
}
