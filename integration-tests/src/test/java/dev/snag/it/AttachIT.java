package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.Jam;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@LongTest
class AttachIT {
    @TempDir
    Path folder;

    @Test
    void printsADeadlockThatIsAlreadyThereEachTime() throws IOException {
        try (Run run = Launch.of(folder, Jam.class, "1").withoutAgent().start().awaitOut("ready")) {
            run.closeInput();
            run.awaitOut("going\\Rgoing");

            for (int time = 0; time < 2; time++) {
                assertThat(attach(run.pid()).assertStatus(1).out())
                        .contains(
                                "deadlock on",
                                "\"teller\"",
                                "Jam.withVault",
                                "customer-0",
                                "1 deadlock in",
                                "-javaagent")
                        .containsPattern("Jam.withVault\\(Jam.java:\\d+\\)")
                        .doesNotContain("\u001b", "Unknown Source");
            }
            assertThat(Cli.run(folder, "attach").assertStatus(0).out())
                    .containsPattern(run.pid() + " +dev.snag.it.programs.Jam");
        }
    }

    @Test
    void findsALaterDeadlockOnLocksThatWereHeldBefore() throws IOException {
        try (Run run = Launch.of(folder, Jam.class, "0").withoutAgent().start().awaitOut("ready")) {
            assertThat(attach(run.pid()).assertStatus(0).out()).contains("No deadlock");

            run.closeInput();

            run.awaitErr("snag: deadlock on");
        }
    }

    @Test
    void aGateFromBeforeRaisesNoAlarmButALaterInversionDoes() throws IOException {
        Launch launch = Launch.ofText(folder, "Gated", """
                import java.util.concurrent.CountDownLatch;

                public class Gated {
                    static class Gate {}
                    static class Guarded {}
                    static class Open {}

                    static void nest(Object outer, Object inner) {
                        synchronized (outer) {
                            synchronized (inner) {}
                        }
                    }

                    public static void main(String[] args) throws Exception {
                        Object gate = new Gate(), a = new Guarded(), b = new Guarded(), c = new Open(), d = new Open();
                        Thread other = new Thread(() -> {
                            synchronized (gate) {
                                nest(b, a);
                            }
                        });
                        synchronized (gate) {
                            System.out.println("ready");
                            System.in.read();
                            other.start();
                            nest(a, b);
                        }
                        CountDownLatch first = new CountDownLatch(1);
                        new Thread(() -> { nest(c, d); first.countDown(); }).start();
                        first.await();
                        new Thread(() -> nest(d, c)).start();
                    }
                }""");
        try (Run run = launch.withoutAgent().start().awaitOut("ready")) {
            attach(run.pid()).assertStatus(0);

            run.closeInput();

            assertThat(run.awaitExit().assertStatus(0).err())
                    .contains("inversion on Gated.Open#1, Gated.Open#2")
                    .doesNotContain("Guarded");
        }
    }

    @Test
    void asksAnAgentThatIsAlreadyThere() throws IOException {
        try (Run run = Launch.of(folder, Jam.class, "0").start().awaitOut("ready")) {
            run.closeInput();
            run.awaitErr("snag: deadlock on");

            assertThat(attach(run.pid()).assertStatus(1).out()).contains("deadlock on Jam.LEDGER, Jam.VAULT");
        }
    }

    @Test
    void refusesWhatItCannotReachAndHarmsNothing() throws IOException {
        try (Run closed = Launch.of(folder, Jam.class, "0")
                        .withoutAgent()
                        .flags("-XX:+DisableAttachMechanism")
                        .start()
                        .awaitOut("ready");
                Run other = Run.start(List.of("cat"), Map.of(), folder)) {
            assertThat(attach(closed.pid()).assertStatus(2).err()).contains("refuses the attach");
            assertThat(attach(other.pid()).assertStatus(2).err()).contains("is not a JVM");
            assertThat(attach(Integer.MAX_VALUE).assertStatus(2).err()).contains("there is no process");
            assertThat(other.endsWithin(Duration.ZERO)).isFalse();
        }
    }

    private Run attach(long pid) throws IOException {
        return Cli.run(folder, "attach", pid);
    }
}
