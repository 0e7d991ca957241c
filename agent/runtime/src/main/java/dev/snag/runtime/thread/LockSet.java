package dev.snag.runtime.thread;

import dev.snag.runtime.code.HeldLock;
import dev.snag.runtime.code.WovenClass;
import java.util.List;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** What places, races and the scheduler may know of the locks that a thread holds. By itself it is the empty set. */
public class LockSet {
    static final LockSet NONE = new LockSet();

    /** A hash of the visible locks' labels and modes, for telling places apart. */
    public long key;

    /** How many incidental locks are held that do not order anything yet. */
    protected int dormant;

    protected LockSet() {}

    /** Application code is running: from now on, the incidental locks that it runs under order it. */
    @ForceInline
    public final void wake(ThreadState thread) {
        if (dormant != 0) {
            wakeAll(thread);
        }
    }

    public final boolean hasDormant() {
        return dormant != 0;
    }

    /** The locks that a finding shows. */
    public List<HeldLock> describe() {
        return List.of();
    }

    /** How many locks it holds or is trying to get. */
    public int size() {
        return 0;
    }

    /** The class whose code took the lock at this index, or null if that lock is not held yet. */
    public @Nullable WovenClass takenIn(int index) {
        return null;
    }

    protected void wakeAll(ThreadState thread) {}
}
