package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.snag.it.programs.Racy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Under a security manager, Snag works or says why not, and the application gains no permission. */
@LongTest
class SecurityManagerIT {
    private static final String PROGRAM = """
            import java.util.concurrent.locks.*;

            public class Managed {
                static int count;

                public static void main(String[] args) throws Exception {
                    System.setSecurityManager(new SecurityManager() { %s });
                    Thread other = new Thread(() -> count++);
                    other.start();
                    while (count == 0) { Thread.yield(); }
                    count++;
                    ReadWriteLock table = new ReentrantReadWriteLock();
                    table.readLock().lock();
                    try { table.writeLock().lock(); } catch (RuntimeException refused) { }
                    try { System.getProperty("user.home"); } catch (SecurityException e) { System.out.print("denied"); }
                }
            }""";

    @TempDir
    Path folder;

    @BeforeEach
    void needsAJdkThatHasThem() {
        assumeTrue(Jdk.VERSION < 24);
    }

    @Test
    void oneFromTheStartThatDoesNotTrustTheJarGetsOneLine() throws IOException {
        Run run = Launch.of(folder, Racy.class)
                .flags("-Djava.security.manager")
                .run()
                .assertStatus(2);

        assertThat(run.err().lines().filter(line -> !line.startsWith("WARNING")))
                .singleElement()
                .asString()
                .contains("security manager", "AllPermission");
    }

    @Test
    void oneFromTheStartThatTrustsTheJarChangesNothing() throws IOException {
        String grant =
                "grant codeBase \"%s\" { permission java.security.AllPermission; };".formatted(Project.AGENT.toUri());
        Path policy = Files.writeString(folder.resolve("policy"), grant);

        Run run = Launch.of(folder, Racy.class)
                .flags("-Djava.security.manager", "-Djava.security.policy=" + policy)
                .run();

        assertThat(run.assertStatus(0).report().findings())
                .extracting(Finding::kind)
                .containsExactly("data-race");
    }

    @Test
    void oneThatTheProgramSetsLimitsOnlyTheProgram() throws IOException {
        Run run = runWith("").assertStatus(3);

        assertThat(run.out()).isEqualTo("denied");
        assertThat(run.report().findings())
                .extracting(Finding::kind)
                .containsExactlyInAnyOrder("data-race", "deadlock");
        assertThat(run.report().limitsHit()).isEmpty();
    }

    @Test
    void oneThatForbidsFilesAndExitsToAllCannotSilenceIt() throws IOException {
        Run run = runWith("""
                @Override public void checkWrite(String file) { throw new SecurityException(); }
                @Override public void checkExit(int status) { throw new SecurityException(); }""");

        assertThat(run.err())
                .contains("data race on Managed.count", "1 data race, 1 deadlock", "the security manager forbids it")
                .contains("does not let Snag exit with status 3");
    }

    private Run runWith(String overrides) throws IOException {
        return Launch.ofText(folder, "Managed", PROGRAM.formatted(overrides))
                .flags("-Djava.security.manager=allow")
                .options("onDeadlock=throw", "exitCode=3")
                .run();
    }
}
