package dev.snag.runtime.thread;

import dev.snag.runtime.util.LongSet;
import org.jspecify.annotations.Nullable;

/** A test, a test class or an asserted block: what threads work for, and what their findings are blamed on. */
public final class Scope {
    /** Counts up from one. */
    public final long id;

    /** The test or class, as messages name it. Null for a block outside any test. A test may be named late. */
    public volatile @Nullable String name;

    public final @Nullable Scope parent;

    /** A test class. The threads that it starts are there to serve its tests. */
    public final boolean isFixture;

    /** The opener's epoch. A thread that has seen it has heard from this scope. */
    final long openedAt;

    /** By {@link LogicalTime}. */
    public final long began = LogicalTime.tick() + 1;

    /** The races that were reported for it. Null once it is closed. */
    volatile @Nullable LongSet races = new LongSet();

    /** Written only under the lock of {@code Attribution}. */
    volatile int openChildren;

    public Scope(long id, @Nullable String name, @Nullable Scope parent, boolean isFixture, long openedAt) {
        this.id = id;
        this.name = name;
        this.parent = parent;
        this.isFixture = isFixture;
        this.openedAt = openedAt;
    }

    public boolean isOpen() {
        return races != null;
    }

    /** Whether no scope is open inside it. */
    public boolean isInnermost() {
        return openChildren == 0;
    }

    /** Whether it is {@code outer}, or inside it. */
    public boolean isWithin(Scope outer) {
        return this == outer || (parent != null && parent.isWithin(outer));
    }

    /** Itself or the closest scope around it that is still open. */
    public @Nullable Scope nearestOpen() {
        return isOpen() ? this : parent == null ? null : parent.nearestOpen();
    }
}
