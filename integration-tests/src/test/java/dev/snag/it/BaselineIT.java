package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A baseline's life beside real tests, from the agent's reports to pruning. */
class BaselineIT {
    private static final String PROJECT = """
            import org.junit.Test;
            public class Bank {
                static int balance;
                static synchronized void deposit() { balance++; }
                static int peek() { return balance; }
                static void withdraw() { balance--; }
                static void together(Runnable first, Runnable second) throws Exception {
                    Thread one = new Thread(first), other = new Thread(second);
                    one.start(); other.start(); one.join(); other.join();
                }
                public static class Peeks {
                    @Test public void races() throws Exception { together(Bank::deposit, Bank::peek); }
                }
                public static class Withdraws {
                    @Test public void races() throws Exception { together(Bank::deposit, Bank::withdraw); }
                }
                public static class Quiet {
                    @Test public void passes() { }
                }
            }
            """;

    @TempDir
    Path folder;

    private Path baseline;
    private Path classes;
    private List<Path> libraries;

    @BeforeEach
    void build() throws IOException {
        baseline = Files.createFile(folder.resolve("baseline.txt"));
        libraries = new ArrayList<>(Maven.resolve("junit:junit:4.13.2"));
        libraries.addAll(List.of(Project.jarOf("testing"), Project.jarOf("api")));
        compile(PROJECT);
    }

    @Test
    void aNewMethodIsNotAcceptedAndARuleGoesOnlyWithItsBugOrItsTest() throws IOException {
        write(test("Peeks").assertStatus(1));
        Run both = test("Peeks", "Withdraws").assertStatus(1);
        assertThat(both.out()).contains("Failures: 1", "1) races(Bank$Withdraws)");
        write(both);

        compile(PROJECT.replace("static int peek", "static synchronized int peek")
                .replace("class Withdraws", "class Renamed"));
        Run mended = test("Peeks").assertStatus(0);

        assertThat(write(mended, "--prune").out()).contains("dropped 1 rule; it kept 1 whose tests have not all run");
        assertThat(baseline).content().contains("Bank.withdraw").doesNotContain("Bank.peek");
        write(mended, "--prune", "--classes", classes);
        assertThat(baseline).content().doesNotContain("id=");
    }

    @Test
    void anOldRuleStaysWideUntilTheUserNarrowsIt() throws IOException {
        String id = test("Peeks").report().findings().get(0).id();
        Files.writeString(baseline, "id=" + id + "  # baseline: data race on Bank.balance\n");

        write(test("Quiet"), "--prune", "--classes", classes);
        Run accepted = test("Withdraws").assertStatus(0);

        assertThat(Cli.run(folder, "report", accepted.reportFolder()).out()).contains("To narrow it");
        assertThat(write(accepted).out()).contains("To narrow it");
        Files.writeString(baseline, "");
        assertThat(write(accepted).out()).doesNotContain("To narrow it");
        assertThat(baseline).content().contains(id + " methods=Bank.deposit,Bank.withdraw ");
    }

    private void compile(String source) throws IOException {
        classes = Files.createTempDirectory(folder, "classes");
        Jdk.compile(Files.writeString(folder.resolve("Bank.java"), source), Jdk.OLDEST, classes, libraries, List.of());
    }

    private Run test(String... names) throws IOException {
        Launch launch = Launch.ofClasses(folder, classes, "org.junit.runner.JUnitCore", libraries);
        for (String name : names) {
            launch.arguments("Bank$" + name);
        }
        return launch.options("junit4=on", "baseline=" + baseline).run();
    }

    private Run write(Run run, Object... options) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("report", run.reportFolder(), "--baseline", baseline));
        arguments.addAll(List.of(options));
        return Cli.run(folder, arguments.toArray());
    }
}
