package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What hot code may leave unjudged, and what it may not. */
class HotCodeIT {
    /** After WARM private rounds, SHARED boxes are used by two threads with nothing between them. */
    private static final String PROGRAM = """
            import java.util.*;
            import java.util.concurrent.*;
            import java.util.concurrent.atomic.*;

            public class Boxes {
                static volatile int progress;
                static final AtomicInteger TURN = new AtomicInteger();

                static final class Box {
                    int label;
                    int count;
                    Label frozen;
                    final int[] sums = new int[2];
                    final List<Integer> items = new ArrayList<>();
                }

                static final class Label {
                    final int[] letters = new int[1];

                    Label() {
                        progress = 0;
                        letters[0] = 1;
                    }
                }

                static void fill(Box box, Label label) {
                    box.count += box.label + 1;
                    box.sums[0]++;
                    box.items.add(1);
                    box.frozen = label;
                }

                static int look(Box box) {
                    return box.label + box.count + box.sums[0] + box.items.size() + box.frozen.letters[0];
                }

                public static void main(String[] args) throws Exception {
                    BlockingQueue<Box> queue = new LinkedBlockingQueue<>();
                    Thread auditor = new Thread(() -> {
                        try {
                            for (int i = 1; i <= SHARED; i++) {
                                Box box = queue.take();
                                TURN.setOpaque(2 * i - 1);
                                awaitTurn(2 * i);
                                look(box);
                            }
                        } catch (InterruptedException e) {
                            throw new IllegalStateException(e);
                        }
                    }, "auditor");
                    auditor.start();
                    for (int i = 1 - WARM; i <= SHARED; i++) {
                        Box box = new Box();
                        progress = i;
                        if (i > 0) {
                            queue.add(box);
                            awaitTurn(2 * i - 1);
                        }
                        fill(box, i > 0 ? new Label() : null);
                        TURN.setOpaque(2 * i);
                    }
                    auditor.join();
                }

                static void awaitTurn(int turn) {
                    while (TURN.getOpaque() < turn) {
                        Thread.onSpinWait();
                    }
                }
            }
            """;

    private static final String[] RACES = {"Boxes$Box.count", "Boxes$Box.frozen", "int[]", "java.util.ArrayList"};

    @TempDir
    Path folder;

    @Test
    void coldCodeIsExact() throws IOException {
        assertFindsAll(run(100, 1));
    }

    @Test
    void aFirstTouchInHotCodeIsCountedAndInventsNothing() throws IOException {
        Run run = run(50_000, 1);

        assertThat(run.report().findings()).isEmpty();
        assertThat(run.err()).contains("the first sharing of 3 objects went unjudged in hot code");
    }

    @Test
    void aRaceThatRecursOnFreshObjectsIsFound() throws IOException {
        assertThat(run(50_000, 20).report().findings())
                .extracting(Finding::subject)
                .containsExactlyInAnyOrder(RACES);
    }

    @Test
    void theExactOptionJudgesEverything() throws IOException {
        assertFindsAll(run(50_000, 1, "exact=on"));
    }

    /** The readers go over the lower half all the time, and only their last reads are of the upper one. */
    @ParameterizedTest
    @CsvSource({"3, 1", "40, 1", "41, 0"})
    void aBusyLookUpTableStaysExact(int written, int races) throws IOException {
        String program = """
                import java.util.concurrent.atomic.*;

                public class Table {
                    static final int[] SQUARES = new int[64];
                    static final AtomicIntegerArray DONE = new AtomicIntegerArray(2);

                    static int square(int index) { return SQUARES[index]; }

                    public static void main(String[] args) {
                        square(0);
                        for (int i = 0; i < 2; i++) {
                            int reader = i;
                            new Thread(() -> {
                                square(0);
                                DONE.setOpaque(reader, 1);
                                await(1);
                                for (int n = 0; n < 1_000_000; n++) { square(n & 31); }
                                square(40);
                                DONE.setOpaque(reader, 2);
                            }).start();
                        }
                        await(2);
                        SQUARES[WRITTEN] = 1;
                    }

                    static void await(int stage) {
                        while (DONE.getOpaque(0) < stage || DONE.getOpaque(1) < stage) { Thread.yield(); }
                    }
                }
                """.replace("WRITTEN", String.valueOf(written));

        Run run = Launch.ofText(folder, "Table", program).run().assertStatus(0);

        assertThat(run.report().findings()).hasSize(races);
        assertThat(run.err()).doesNotContain("unjudged");
    }

    private static void assertFindsAll(Run run) {
        assertThat(run.report().findings()).extracting(Finding::subject).containsExactlyInAnyOrder(RACES);
        assertThat(run.err()).doesNotContain("unjudged");
    }

    private Run run(int warm, int shared, String... options) throws IOException {
        String program = PROGRAM.replace("WARM", String.valueOf(warm)).replace("SHARED", String.valueOf(shared));
        return Launch.ofText(folder, "Boxes", program).options(options).run().assertStatus(0);
    }
}
