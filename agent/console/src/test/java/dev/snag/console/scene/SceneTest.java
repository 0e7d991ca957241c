package dev.snag.console.scene;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.console.SnagMXBean.Claim;
import dev.snag.console.SnagMXBean.FindingInfo;
import dev.snag.console.SnagMXBean.LockGraph;
import dev.snag.console.SnagMXBean.Resource;
import dev.snag.console.SnagMXBean.ThreadNode;
import java.util.List;
import java.util.Optional;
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

            Scene scene = Scene.of(graph, List.of(), "", "");

            assertThat(Scene.of(graph, List.of(), "", "")).isEqualTo(scene);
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

        assertThat(Scene.of(graph, List.of(), "", "").cards())
                .extracting(Scene.Card::title)
                .containsExactly("Deadlock", "Holding, and 1997 more like it");
    }

    @Test
    void aHugeRingShowsThePartThatIsSearchedFor() {
        LockGraph graph = graphOf(2_000, thread -> (thread + 1) % 2_000, thread -> true);

        Scene.Card card = Scene.of(graph, List.of(), "WORKER-1234", "").cards().get(0);

        assertThat(card.title()).isEqualTo("Deadlock, 40 of 4000 nodes");
        assertThat(card.boxes())
                .extracting(box -> box.node().label())
                .contains("worker-1234", "lock-1234", "lock-1235");
    }

    @Test
    void aFoldStaysSelectedWhileItsThreadsLeaveAndNothingTakesItsPlace() {
        String fold = Scene.of(idle(1, 2, 3), List.of(), "", "").idle().get(0).key();

        assertThat(labelSelectedIn(idle(2, 3), fold)).contains("2 × worker-*");
        assertThat(labelSelectedIn(idle(3), fold)).contains("worker-3");
        assertThat(labelSelectedIn(graphOf(2, thread -> thread ^ 1, thread -> true), fold))
                .isEmpty();
    }

    @Test
    void aSelectedThreadIsNotFolded() {
        assertThat(labelSelectedIn(idle(1, 2, 3), "t2")).contains("worker-2");
    }

    @Test
    void aLockStaysSelectedWhenItsIdChanges() {
        LockGraph two = graphOf(2, thread -> NOTHING, thread -> false);
        String key = Scene.of(two, List.of(), "lock-1", "").cards().get(0).boxes().stream()
                .map(Scene.Box::node)
                .filter(node -> !node.isThread())
                .findFirst()
                .orElseThrow()
                .key();
        Resource moved = new Resource("r0", "lock-1", "lock", false, List.of(claimOf(1)), List.of());

        assertThat(labelSelectedIn(new LockGraph(two.threads(), List.of(moved), 0), key))
                .contains("lock-1");
    }

    @Test
    void aSearchUnfoldsThreadsAndLikeParts() {
        assertThat(Scene.of(idle(1, 2, 10, 11), List.of(), "worker-1", "").idle())
                .extracting(Scene.Node::label)
                .containsExactly("worker-1", "worker-10", "worker-11");
        assertThat(Scene.of(graphOf(12, thread -> NOTHING, thread -> false), List.of(), "worker-1", "")
                        .cards())
                .hasSize(3);
    }

    @Test
    void aStallShowsUntilItEnds() {
        LockGraph graph = graphOf(2, thread -> thread == 0 ? 1 : NOTHING, thread -> false);
        String text = "snag: note: stall on lock-1\n  Nobody will release it.\n";

        Scene stalled = Scene.of(graph, stall(text), "", "");
        Scene ended = Scene.of(graph, stall(text + "  The stall has ended: its threads have moved on.\n"), "", "");

        assertThat(stalled.status()).isEqualTo("2 threads, 1 stalled. Nobody will release it.");
        assertThat(stalled.cards().get(0).cause()).isEqualTo("Nobody will release it.");
        assertThat(stalled.selectedNode().map(Scene.Node::label)).contains("worker-0");
        assertThat(ended.status()).isEqualTo("2 threads, no deadlock");
    }

    private static List<FindingInfo> stall(String explanation) {
        return List.of(new FindingInfo("id", "stall", "note", "lock-1", List.of("worker-0", "worker-1"), explanation));
    }

    private static Optional<String> labelSelectedIn(LockGraph graph, String key) {
        return Scene.of(graph, List.of(), "", key).selectedNode().map(Scene.Node::label);
    }

    private static LockGraph idle(int... ids) {
        return new LockGraph(
                IntStream.of(ids)
                        .mapToObj(id -> new ThreadNode(id, "worker-" + id, "WAITING", false, false))
                        .toList(),
                List.of(),
                0);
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
