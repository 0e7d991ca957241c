package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.code.Initialization;
import dev.snag.runtime.state.SyncState;
import dev.snag.runtime.thread.ThreadState;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** A write of a volatile field releases and a read acquires, on the clock that its handles and updaters use too. */
final class VolatileField {
    private VolatileField() {}

    /** Its clock lies in a field beside it. */
    static final class Shadowed extends Variable {
        @Stable
        final long clock;

        /** Only for a site in a constructor: a newborn object's first values are published along with it. */
        @Stable
        private final long birth;

        Shadowed(long clock, long birth) {
            super(null);
            this.clock = clock;
            this.birth = birth;
        }

        @Override
        void access(@Nullable Object holder, boolean writes, ThreadState thread, long context, int site) {
            if (!writes) {
                // Carried by the volatile read that has just been made.
                thread.acquire((SyncClock) UNSAFE.getReference(holder, clock));
            } else if (holder != null && (birth == Vm.NO_FIELD || UNSAFE.getLong(holder, birth) != thread.epoch)) {
                thread.release(SyncState.clockBeside(holder, clock));
            }
        }
    }

    /** Its class could get no new fields. */
    static final class Foreign extends Variable {
        @Stable
        private final long offset;

        Foreign(long offset) {
            super(null);
            this.offset = offset;
        }

        @Override
        void access(@Nullable Object holder, boolean writes, ThreadState thread, long context, int site) {
            try {
                if (holder == null || thread.muted) {
                    return;
                }
                if (!writes) {
                    thread.acquire(SyncState.findClock(holder, offset));
                } else if (!thread.fetchingTask) {
                    thread.release(SyncState.clock(holder, offset, thread));
                }
            } catch (OutOfMemoryError noMemory) {
                Limit.ORDERING_LOST.reached = true;
            }
        }
    }

    static final class Static extends Variable {
        @Stable
        private final @Nullable SyncClock clock;

        Static(@Nullable SyncClock clock, @Nullable Initialization initialization) {
            super(initialization);
            this.clock = clock;
        }

        @Override
        @ForceInline
        void access(@Nullable Object holder, boolean writes, ThreadState thread, long context, int site) {
            if (writes) {
                thread.release(clock);
            } else {
                thread.acquire(clock);
            }
        }
    }
}
