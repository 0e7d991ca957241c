package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A finding's id names the bug, not the run or the line. */
class IdsIT {
    private static final String PROGRAM = """
            import java.util.concurrent.*;
            public class Buggy {
                static final Object A = new Object(), B = new Object(), C = new Object(), D = new Object();
                static final int[] cells = new int[1];
                static int hits;
                static void count() { hits++; cells[0]++; }
                static void nest(Object outer, Runnable between, Object inner) {
                    synchronized (outer) {
                        between.run();
                        synchronized (inner) { }
                    }
                }
                static void hang(Object outer, Phaser holding, Object inner) {
                    synchronized (outer) {
                        holding.arriveAndAwaitAdvance();
                        synchronized (inner) { }
                    }
                }
                static void together(Runnable first, Runnable second) throws Exception {
                    Thread one = new Thread(first), other = new Thread(second);
                    one.start(); other.start(); one.join(); other.join();
                }
                public static void main(String[] args) throws Exception {
                    together(Buggy::count, Buggy::count);
                    Semaphore turn = new Semaphore(0);
                    together(() -> { nest(A, () -> { }, B); turn.release(); },
                            () -> { turn.acquireUninterruptibly(); nest(B, () -> { }, A); });
                    Phaser holding = new Phaser(2);
                    together(() -> hang(C, holding, D), () -> hang(D, holding, C));
                }
            }
            """;

    private static final String GENERATED = """
            import java.util.concurrent.*;
            public class Buggy {
                static final Object A = new Object(), B = new Object(), C = new Object(), D = new Object();
                static final int[] cells = new int[1];
                static void together(Runnable first, Runnable second) throws Exception {
                    Thread one = new Thread(first), other = new Thread(second);
                    one.start(); other.start(); one.join(); other.join();
                }
                static Runnable counter;
                public static void main(String[] args) throws Exception {
                    %s
                    counter = new Runnable() { int hits; public void run() { hits++; } };
                    together(counter, counter);
                    together(() -> cells[0] = 1, () -> cells[0] = 2);
                    Semaphore turn = new Semaphore(0);
                    together(() -> { synchronized (A) { synchronized (B) { } } turn.release(); },
                            () -> { turn.acquireUninterruptibly(); synchronized (B) { synchronized (A) { } } });
                    Phaser holding = new Phaser(2);
                    together(() -> { synchronized (C) { holding.arriveAndAwaitAdvance(); synchronized (D) { } } },
                            () -> { synchronized (D) { holding.arriveAndAwaitAdvance(); synchronized (C) { } } });
                }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void stayTheSameAcrossRunsAndWhenLinesMove() throws IOException {
        List<String> ids = idsOf(PROGRAM);

        assertThat(idsOf(PROGRAM)).as("in another run").isEqualTo(ids);
        assertThat(idsOf(PROGRAM.replace("\n", "\n\n")))
                .as("with every line moved")
                .isEqualTo(ids);
    }

    @Test
    void stayTheSameWhenLambdasAndAnonymousClassesAreRenumbered() throws IOException {
        List<String> ids = idsOf(GENERATED.formatted(""));

        assertThat(idsOf(GENERATED.formatted("Runnable unrelated = () -> { }; new Object() { };")))
                .isEqualTo(ids);
    }

    private List<String> idsOf(String source) throws IOException {
        Run run = Launch.ofText(folder, "Buggy", source)
                .options("onDeadlock=exit")
                .run();
        List<Finding> findings = run.assertStatus(66).report().findings();
        assertThat(findings)
                .extracting(Finding::kind)
                .containsExactlyInAnyOrder("data-race", "data-race", "lock-order", "deadlock");
        return findings.stream().map(Finding::id).sorted().toList();
    }
}
