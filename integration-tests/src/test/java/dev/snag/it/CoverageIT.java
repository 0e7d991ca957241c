package dev.snag.it;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Code that is too large to hook still runs, keeps its synchronisation if it can, and Snag says what it did not see. */
class CoverageIT {
    private static final String RUN = "Huge.run(Ljava/lang/Object;)V";
    private static final String DOUBT = "This may be a false alarm";

    /** Two threads each run the huge method, and only its own synchronisation orders their calls of {@code step}. */
    private static final String PROGRAM = """
            public class Host {
                static volatile boolean handedOver;
                static int steps;
                static int tally;
                static int raced;

                public static void main(String[] args) throws Exception {
                    new ClassLoader() {{
                        try {
                            defineClass("Garbage", new byte[20], 0, 20);
                        } catch (ClassFormatError expected) {
                        }
                    }};
                    Object lock = new Object();
                    Thread other = new Thread(() -> {
                        Huge.run(lock);
                        raced = 1;
                    }, "first");
                    other.start();
                    Huge.run(lock);
                    while (raced == 0) {
                        Thread.yield();
                    }
                    raced = 2;
                    other.join();
                    System.out.println(steps);
                }

                static void step() {
                    steps++;
                }

                static boolean isFirst() {
                    return Thread.currentThread().getName().equals("first");
                }
            }
            class Huge {
                static int count;
                static void run(Object lock) {
                    BODY
                }
                MORE
            }
            """;

    private static final String UNDER_LOCK = "synchronized (lock) { Host.step(); }";
    private static final String HAND_OVER = """
            while (!Host.isFirst() && !Host.handedOver) {
                Thread.yield();
            }
            Host.step();
            Host.handedOver = true;
            """;

    @TempDir
    Path folder;

    @Test
    void methodThatOutgrowsTheLimitKeepsItsMonitors() throws IOException {
        // Eight bytes each, of the 65,535 that a method may have.
        assertFollowsAndSkips(run("count++;".repeat(8_000) + UNDER_LOCK, ""), RUN);
    }

    @Test
    void methodFullOfOtherClassesFieldsKeepsItsVolatiles() throws IOException {
        assertFollowsAndSkips(run("Host.tally++;".repeat(8_000) + HAND_OVER, ""), RUN);
    }

    @Test
    void classThatOutgrowsItsConstantPoolKeepsItsMonitors() throws IOException {
        // Past the first 32,768, each access that is checked takes one of the 65,535 constants.
        String methods = IntStream.range(0, 50)
                .mapToObj(i -> "static void unused" + i + "() {" + "count++;".repeat(1_000) + "}\n")
                .collect(joining());
        assertFollowsAndSkips(run(UNDER_LOCK, methods), "Huge");
    }

    @Test
    void findingsAreDoubtedOnceSynchronisationGoesUnseen() throws IOException {
        // Monitors cannot be moved out of their method, so there is no smaller form to fall back on.
        Run run = run("synchronized (lock) { count++; }".repeat(2_300) + UNDER_LOCK, "");

        assertThat(run.report().skipped()).containsExactly("Garbage", RUN);
        assertThat(run.report().findings())
                .anyMatch(finding -> finding.subject().equals("Host.raced"))
                .allSatisfy(finding ->
                        assertThat(finding.json().get("summary").asString()).contains(DOUBT, RUN));
        assertThat(run.err().replaceAll("\\s+", " ")).contains(DOUBT);
    }

    /** The bytes that are no class are skipped too, but they never run, and so cast no doubt. */
    private static void assertFollowsAndSkips(Run run, String name) {
        assertThat(run.report().skipped()).containsExactly("Garbage", name);
        assertThat(run.report().findings()).extracting(Finding::subject).containsExactly("Host.raced");
        assertThat(run.err().replaceAll("\\s+", " ")).contains(name).doesNotContain(DOUBT);
    }

    private Run run(String body, String more) throws IOException {
        String source = PROGRAM.replace("BODY", body).replace("MORE", more);
        Run run = Launch.ofText(folder, "Host", source).run().assertStatus(0);
        assertThat(run.out().strip()).isEqualTo("2");
        return run;
    }
}
