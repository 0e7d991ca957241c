package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@LongTest
class DemoIT {
    @Test
    void explainsAStallAndEnds(@TempDir Path folder) throws IOException {
        List<String> command = List.of(Project.ROOT.resolve("demo-apps/run").toString(), "stall");

        Run run = Run.start(command, Map.of("JAVA_HOME", Jdk.HOME.toString()), folder)
                .awaitExit();

        assertThat(run.assertStatus(0).err())
                .contains("stall on CountDownLatch", "had a task fail with NumberFormatException at parseAmount(");
    }

    @Test
    void showsItsThreeFindingsAndEnds(@TempDir Path folder) throws IOException {
        List<String> command = List.of(Project.ROOT.resolve("demo-apps/run").toString());

        Run run = Run.start(command, Map.of("JAVA_HOME", Jdk.HOME.toString()), folder)
                .awaitExit();

        assertThat(run.assertStatus(0).err())
                .containsOnlyOnce("snag: data race on dev.snag.demo.bank.Account.balance")
                .contains("by thread \"teller\", holding Account.lock")
                .contains("by thread \"cash-machine\", holding no lock")
                .containsOnlyOnce("snag: lock-order inversion on ")
                .contains("Thread \"fee-job\" holds Account.lock", "Thread \"interest-job\" holds ")
                .containsOnlyOnce("snag: deadlock on ")
                .contains(
                        "Thread \"alice-pays-bob\" holds Account.lock", "Thread \"bob-pays-alice\" holds Account.lock")
                .contains("\tat dev.snag.demo.bank.Account.transferTo(Account.java:")
                .contains("snag: 1 data race, 1 deadlock, 1 lock-order inversion; ");
    }
}
