package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.tools.attach.VirtualMachine;
import dev.snag.it.programs.Jam;
import dev.snag.it.programs.Racy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.management.MBeanServerConnection;
import javax.management.Notification;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The client here has no class of Snag's. */
@LongTest
class MXBeanIT {
    @TempDir
    Path folder;

    @Test
    void aPlainClientSeesADeadlockFormAndIsNotified() throws Exception {
        ObjectName snag = new ObjectName("dev.snag:type=Snag");
        try (Run run = Launch.of(folder, Jam.class, "1")
                        .flags(Launch.RMI_ON_LOOPBACK)
                        .start()
                        .awaitOut("ready");
                JMXConnector connector = connect(run)) {
            MBeanServerConnection jvm = connector.getMBeanServerConnection();
            BlockingQueue<Notification> heard = new LinkedBlockingQueue<>();
            jvm.addNotificationListener(snag, (notification, handback) -> heard.add(notification), null, null);
            CompositeData before = (CompositeData) jvm.getAttribute(snag, "LockGraph");
            assertThat(texts(resource(before, "Jam.LEDGER").get("holders"), "thread"))
                    .containsExactly("teller");
            assertThat(texts(resource(before, "Jam.LEDGER").get("waiters"), "thread"))
                    .isEmpty();
            assertThat(texts(before.get("threads"), "deadlocked")).containsOnly("false");

            run.closeInput();

            CompositeData finding = (CompositeData)
                    heard.poll(Run.PATIENCE.toSeconds(), TimeUnit.SECONDS).getUserData();
            assertThat(finding.getAll(new String[] {"kind", "subject"}))
                    .containsExactly("deadlock", "Jam.LEDGER, Jam.VAULT");
            assertThat(texts(jvm.invoke(snag, "checkNow", null, null), "id"))
                    .containsExactly((String) finding.get("id"));
            CompositeData vault = resource((CompositeData) jvm.getAttribute(snag, "LockGraph"), "Jam.VAULT");
            assertThat(vault.getAll(new String[] {"kind", "deadlocked"})).containsExactly("lock", true);
            assertThat(texts(vault.get("holders"), "thread")).containsExactly(Jam.HOSTILE);
            assertThat(texts(vault.get("waiters"), "thread")).containsExactly("teller", "customer-0");
            assertThat(texts(vault.get("waiters"), "waitedMillis")).doesNotContain("0");
            Object[] teller = {((CompositeData[]) vault.get("waiters"))[0].get("threadId")};
            assertThat((String[]) jvm.invoke(snag, "stackOf", teller, new String[] {"long"}))
                    .anyMatch(frame -> frame.contains("Jam.withVault"));
            assertThat(((CompositeData) jvm.getAttribute(snag, "FindingCounts")).get("deadlocks"))
                    .isEqualTo(1);
            assertThat(texts(jvm.getAttribute(snag, "ContendedLocks"), "lock")).contains("Jam.VAULT", "Jam.LEDGER");
            assertThat((String) jvm.getAttribute(snag, "LockGraphDot"))
                    .contains("[label=\"<img src=x onerror=alert(1)>\\\"\\\\ [31m\", shape=ellipse, color=red]");
            assertThat((String) jvm.getAttribute(snag, "LockGraphJson"))
                    .contains("\"name\":\"Jam.VAULT\"")
                    .doesNotContain("<img");
            assertThat(Report.read(Path.of((String) jvm.invoke(snag, "writeReport", null, null)))
                            .findings())
                    .hasSize(1);
        }
    }

    @Test
    void theApplicationStillChoosesItsLogManagerAndServerBuilder() throws IOException {
        Run run = Launch.ofText(folder, "Chooser", """
                import java.lang.management.ManagementFactory;
                import java.util.logging.LogManager;
                import javax.management.*;
                import javax.management.openmbean.CompositeData;

                public class Chooser {
                    static final Object OUTER = new Object();
                    static final Object INNER = new Object();

                    public static class Logs extends LogManager {}

                    public static class Servers extends MBeanServerBuilder {
                        @Override
                        public MBeanServer newMBeanServer(String domain, MBeanServer outer, MBeanServerDelegate delegate) {
                            return super.newMBeanServer("chosen", outer, delegate);
                        }
                    }

                    public static void main(String[] args) throws Exception {
                        synchronized (OUTER) {
                            synchronized (INNER) {
                                Thread.sleep(1_000);
                            }
                        }
                        System.setProperty("java.util.logging.manager", Logs.class.getName());
                        System.setProperty("javax.management.builder.initial", Servers.class.getName());
                        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
                        System.out.println(LogManager.getLogManager().getClass().getName() + " " + server.getDefaultDomain());
                        for (CompositeData edge : (CompositeData[]) server.getAttribute(new ObjectName("dev.snag:type=Snag"), "LockOrderGraph")) {
                            System.out.println(edge.get("held") + " " + edge.get("acquired"));
                        }
                    }
                }""").options("console=0").run();

        assertThat(run.assertStatus(0).out().lines())
                .containsExactly("Chooser$Logs chosen", "Chooser.OUTER Chooser.INNER");
        assertThat(run.report().findings()).isEmpty();
    }

    @Test
    void aFindingJustBeforeTheEndIsInTheFlightRecording() throws IOException {
        Path recording = folder.resolve("flight.jfr");

        Launch.of(folder, Racy.class)
                .flags("-XX:StartFlightRecording:settings=none,+dev.snag.Finding#enabled=true,filename=" + recording)
                .run()
                .assertStatus(0);

        assertThat(RecordingFile.readAllEvents(recording))
                .filteredOn(event -> event.getEventType().getName().equals("dev.snag.Finding"))
                .extracting(event -> event.getString("kind"))
                .containsExactly("data-race");
    }

    @Test
    void aRuntimeWithoutManagementNeedsNone() throws IOException {
        Run run = Launch.of(folder, Racy.class)
                .flags("--limit-modules=java.base,java.instrument")
                .run();

        assertThat(run.assertStatus(0).report().findings()).hasSize(1);
        assertThat(run.err()).doesNotContain("error");
    }

    @SuppressWarnings("BanJNDI") // The address is that of the JVM which the test has started.
    static JMXConnector connect(Run run) throws Exception {
        VirtualMachine jvm = VirtualMachine.attach(String.valueOf(run.pid()));
        try {
            return JMXConnectorFactory.connect(new JMXServiceURL(jvm.startLocalManagementAgent()));
        } finally {
            jvm.detach();
        }
    }

    static CompositeData resource(CompositeData graph, String name) {
        return Stream.of((CompositeData[]) graph.get("resources"))
                .filter(resource -> resource.get("name").equals(name))
                .findFirst()
                .orElseThrow();
    }

    static List<String> texts(Object rows, String item) {
        return Stream.of((CompositeData[]) rows)
                .map(row -> row.get(item).toString())
                .toList();
    }
}
