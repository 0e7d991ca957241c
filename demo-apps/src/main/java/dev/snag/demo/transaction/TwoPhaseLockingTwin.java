package dev.snag.demo.transaction;

import java.util.List;

/** Buggy: it locks in argument order, so a transfer from A to B can deadlock with one from B to A. */
public final class TwoPhaseLockingTwin extends TwoPhaseLocking {
    @Override
    List<Cell<?>> inLockingOrder(List<Cell<?>> cells) {
        return cells;
    }
}
