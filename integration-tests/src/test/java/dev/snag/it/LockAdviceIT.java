package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server calls the project's code under locks of its own, which are no fix for the project's races. */
class LockAdviceIT {
    private static final String SERVER = """
            package server;
            import java.util.concurrent.locks.*;
            public class Socket {
                private final Lock guard = new ReentrantLock();
                public void inField(Runnable handler) { guard.lock(); try { handler.run(); } finally { guard.unlock(); } }
                public synchronized void onItself(Runnable handler) { handler.run(); }
                public void nameless(Runnable handler) { synchronized (new Object()) { handler.run(); } }
                public static synchronized void onClass(Runnable handler) { handler.run(); }
            }
            """;

    private static final String APP = """
            import server.Socket;
            public class App {
                static final Object OWN = new Object();
                static int inField, onItself, nameless, onClass, beside, chosen;
                static void together(Runnable first, Runnable second) throws Exception {
                    Thread one = new Thread(first), other = new Thread(second);
                    one.start(); other.start(); one.join(); other.join();
                }
                static void both(Runnable request) throws Exception { together(request, request); }
                public static void main(String[] args) throws Exception {
                    both(() -> new Socket().inField(() -> inField++));
                    both(() -> new Socket().onItself(() -> onItself++));
                    both(() -> new Socket().nameless(() -> nameless++));
                    together(() -> Socket.onClass(() -> onClass++), () -> onClass++);
                    together(() -> new Socket().inField(() -> { synchronized (OWN) { beside++; } }),
                            () -> new Socket().inField(() -> beside++));
                    both(() -> { synchronized (new Socket()) { chosen++; } });
                }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void theLikelyFixNamesOnlyLocksThatTheProjectCanReach() throws IOException {
        Path server = folder.resolve("server");
        Jdk.compile(Files.writeString(folder.resolve("Socket.java"), SERVER), Jdk.OLDEST, server);
        Path app = Files.writeString(folder.resolve("App.java"), APP);

        Report report = Launch.ofSource(folder, app, Jdk.OLDEST, List.of(server), List.of())
                .run()
                .report();

        Map<String, String> advice = report.findings().stream()
                .collect(Collectors.toMap(
                        Finding::subject, race -> race.json().get("advice").asString()));
        for (String field : List.of("App.inField", "App.onItself", "App.nameless", "App.onClass")) {
            assertThat(advice.get(field)).as(field).startsWith("neither side holds a lock that this code can reach");
        }
        assertThat(advice.get("App.beside"))
                .endsWith("Take App.OWN on both sides.")
                .doesNotContain("Socket");
        assertThat(advice.get("App.chosen")).startsWith("each side holds a different Socket");
    }
}
