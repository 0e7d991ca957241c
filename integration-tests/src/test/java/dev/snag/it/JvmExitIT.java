package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.snag.it.programs.Racy;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From JDK 26 on, a JVM that ends during a call into an agent stands still for a minute. */
class JvmExitIT {
    private static final Duration LESS_THAN_THE_JVMS_WAIT = Duration.ofSeconds(55);

    @TempDir
    Path folder;

    @BeforeAll
    static void onlyWhereTheJvmWaits() {
        assumeTrue(Jdk.VERSION >= 26);
    }

    @Test
    void aBadOptionEndsItWithOneLine() throws IOException {
        Run run = Launch.of(folder, Racy.class).options("detect=some").start().awaitExit(LESS_THAN_THE_JVMS_WAIT);

        assertThat(run.assertStatus(2).err()).hasLineCount(1).contains("'detect'");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void daemonsThatLoadClassesDoNotHoldItUp() throws IOException {
        Launch program = Launch.ofText(folder, "Loading", """
                public class Loading {
                    static class Loaded {
                        int count;

                        synchronized int next() {
                            return count++;
                        }
                    }

                    public static void main(String[] args) throws Exception {
                        byte[] code = Loading.class.getResourceAsStream("Loading$Loaded.class").readAllBytes();
                        repeat(() -> new ClassLoader() {
                            {
                                defineClass("Loading$Loaded", code, 0, code.length);
                            }
                        });
                        repeat(System::gc);
                        Thread.sleep(300);
                        System.exit(3);
                    }

                    static void repeat(Runnable step) {
                        Thread thread = new Thread(() -> {
                            while (true) {
                                step.run();
                            }
                        });
                        thread.setDaemon(true);
                        thread.start();
                    }
                }
                """);

        Run run = program.flags("-Xmx64m").start().awaitExit(LESS_THAN_THE_JVMS_WAIT);

        assertThat(run.assertStatus(3).err()).startsWith("snag: no findings");
    }
}
