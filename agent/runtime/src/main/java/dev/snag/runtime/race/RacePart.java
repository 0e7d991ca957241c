package dev.snag.runtime.race;

import dev.snag.runtime.Part;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.sync.MapClocks;
import dev.snag.runtime.thread.ThreadState;
import java.lang.ref.WeakReference;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** The race detector's part of a thread's state. Only that thread writes to it, unless a field says otherwise. */
public final class RacePart implements Part<ThreadState> {
    /** Any thread releases into this when it interrupts. */
    public final SyncClock interrupts = new SyncClock();

    /** The thread has run a release fence, so its opaque writes publish. */
    public boolean fenced;

    /** The concurrent map whose bin the thread is searching without a lock, and for which hash. */
    public @Nullable MapClocks searchedMap;

    public int searchedHash;

    /** Null until it has read a field in a race. */
    public @Nullable RacyFlags racyFlags;

    /** The map entry that an iterator gave it last. It keeps nothing alive past a collection. */
    WeakReference<EntryChecks.@Nullable Met> lastEntry = new WeakReference<>(null);

    private RacePart() {}

    @ForceInline
    public static RacePart of(ThreadState thread) {
        return thread.racePart instanceof RacePart own ? own : thread.attach(ThreadState.RACE_PART, new RacePart());
    }
}
