package dev.snag.demo.snapshot;

import dev.snag.demo.harness.Preemption;
import java.util.List;

/** Buggy: it trusts a single collect, which can miss one update and still see a later one. */
public final class DoubleCollectSnapshotTwin<E> extends DoubleCollectSnapshot<E> {
    public DoubleCollectSnapshotTwin(int size, E initial) {
        super(size, initial);
    }

    @Override
    List<Box<E>> stableCollect() {
        return collect();
    }

    @Override
    Box<E> read(int index) {
        Preemption.mayStrike();
        return super.read(index);
    }
}
