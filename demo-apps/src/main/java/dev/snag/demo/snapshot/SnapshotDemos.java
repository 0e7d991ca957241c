package dev.snag.demo.snapshot;

import dev.snag.check.Models;
import dev.snag.check.Progress;
import dev.snag.check.Stress;
import dev.snag.demo.harness.Conservation;
import dev.snag.demo.harness.Crowd;
import dev.snag.demo.harness.Demo;
import dev.snag.demo.harness.Subject;
import java.util.List;
import java.util.function.Supplier;

/** The snapshot under test, with a plain class as its model. */
public final class SnapshotDemos {
    private static final int SIZE = Crowd.THREADS;

    /** The specification. */
    static final class Registers {
        private final int[] values = new int[SIZE];

        void update(int index, int value) {
            values[index] = value;
        }

        int[] scan() {
            return values.clone();
        }
    }

    private SnapshotDemos() {}

    public static List<Demo> all() {
        return List.of(new Demo(
                "snapshot",
                "Obstruction-free double-collect snapshot",
                "a single collect",
                Demo.Catcher.CHECKER,
                Progress.LOCK_FREE,
                exercise(() -> new DoubleCollectSnapshot<>(SIZE, 0)),
                exercise(() -> new DoubleCollectSnapshotTwin<>(SIZE, 0))));
    }

    private static Subject exercise(Supplier<DoubleCollectSnapshot<Integer>> factory) {
        return Subject.of(
                () -> Stress.of(factory, Models.of(Registers::new))
                        .action(
                                "update",
                                Stress.between(0, SIZE - 1),
                                Stress.between(1, 99),
                                DoubleCollectSnapshot::update)
                        .operation("scan", DoubleCollectSnapshot::scan),
                () -> {

                    // Each thread counts up in its own register, through the snapshot.
                    DoubleCollectSnapshot<Integer> snapshot = factory.get();
                    Conservation.ofClaims(SIZE * Crowd.ROUNDS, (thread, round) -> {
                        int own = snapshot.scan().get(thread);
                        snapshot.update(thread, own + 1);
                        return own * SIZE + thread;
                    });
                });
    }
}
