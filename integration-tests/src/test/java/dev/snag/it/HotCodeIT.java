package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    private static void assertFindsAll(Run run) {
        assertThat(run.report().findings()).extracting(Finding::subject).containsExactlyInAnyOrder(RACES);
        assertThat(run.err()).doesNotContain("unjudged");
    }

    private Run run(int warm, int shared, String... options) throws IOException {
        String program = PROGRAM.replace("WARM", String.valueOf(warm)).replace("SHARED", String.valueOf(shared));
        return Launch.ofText(folder, "Boxes", program).options(options).run().assertStatus(0);
    }
}
