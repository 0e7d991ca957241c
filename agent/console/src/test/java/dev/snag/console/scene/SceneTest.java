package dev.snag.console.scene;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.console.SnagMXBean.Claim;
import dev.snag.console.SnagMXBean.LockGraph;
import dev.snag.console.SnagMXBean.Resource;
import dev.snag.console.SnagMXBean.ThreadNode;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SceneTest {
    private static final int NOTHING = -1;

    @Test
    void randomGraphsAreDrawnSteadilyAndWithoutOverlap() {
        for (int seed = 0; seed < 100; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int threads = random.nextInt(1, 20);
            int[] wanted = random.ints(threads, NOTHING, threads).toArray();
            LockGraph graph = graphOf(threads, thread -> wanted[thread], thread -> false);

            Scene scene = Scene.of(graph, "");

            assertThat(Scene.of(graph, "")).isEqualTo(scene);
            assertThat(scene.cards().stream()
                            .mapToInt(card -> card.boxes().size() * card.copies())
                            .sum())
                    .isEqualTo(2 * threads);
            for (Scene.Card card : scene.cards()) {
                assertThat(card.width()).as("seed %d", seed).isLessThan(2_000);
                for (Scene.Box box : card.boxes()) {
                    assertThat(card.boxes())
                            .as("seed %d", seed)
                            .filteredOn(other -> Math.abs(other.x() - box.x()) < Scene.NODE_WIDTH
                                    && Math.abs(other.y() - box.y()) < Scene.NODE_HEIGHT)
                            .containsExactly(box);
                }
            }
        }
    }

    @Test
    void deadlocksComeFirstAndLikePartsAreShownOnce() {
        LockGraph graph = graphOf(2_000, thread -> thread < 1_998 ? NOTHING : thread ^ 1, thread -> thread >= 1_998);

        assertThat(Scene.of(graph, "").cards())
                .extracting(Scene.Card::title)
                .containsExactly("Deadlock", "Holding, and 1997 more like it");
    }

    @Test
    void aHugeRingShowsThePartThatIsSearchedFor() {
        LockGraph graph = graphOf(2_000, thread -> (thread + 1) % 2_000, thread -> true);

        Scene.Card card = Scene.of(graph, "WORKER-1234").cards().get(0);

        assertThat(card.title()).isEqualTo("Deadlock, 40 of 4000 nodes");
        assertThat(card.boxes())
                .extracting(box -> box.node().label())
                .contains("worker-1234", "lock-1234", "lock-1235");
    }

    /** Each thread holds the lock with its own number. */
    private static LockGraph graphOf(int threads, IntUnaryOperator wants, IntPredicate deadlocked) {
        return new LockGraph(
                IntStream.range(0, threads)
                        .mapToObj(i -> new ThreadNode(i, "worker-" + i, "BLOCKED", false, deadlocked.test(i)))
                        .toList(),
                IntStream.range(0, threads)
                        .mapToObj(lock -> new Resource(
                                "r" + lock,
                                "lock-" + lock,
                                "lock",
                                deadlocked.test(lock),
                                List.of(claimOf(lock)),
                                IntStream.range(0, threads)
                                        .filter(thread -> wants.applyAsInt(thread) == lock)
                                        .mapToObj(SceneTest::claimOf)
                                        .toList()))
                        .toList(),
                0);
    }

    private static Claim claimOf(int thread) {
        return new Claim(thread, "worker-" + thread, "exclusive", "", 0);
    }
}
