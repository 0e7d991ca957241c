package dev.snag.runtime.thread;

import dev.snag.runtime.code.Trace;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** What a finding says about a thread. It outlives the thread and does not keep it alive. */
public final class ThreadRecord {
    /** Counts up in the order in which threads became known. */
    public final long id;

    public final boolean virtual;

    /** The test that it is working for, and since which epoch: zero if from its start. See {@link Attribution}. */
    public volatile @Nullable Scope scope;

    public long scopeSince;

    /** For a thread with no name. The scheduler gives one that is the same in every run. */
    public volatile long numberInName;

    private final WeakReference<Thread> thread;
    private volatile String lastName;
    private volatile @Nullable Origin origin;

    /** Who called {@code start}, and where. */
    public record Origin(String starter, Trace trace) {}

    ThreadRecord(long id, Thread thread, boolean virtual) {
        this.id = id;
        this.virtual = virtual;
        this.numberInName = id;
        this.thread = new WeakReference<>(thread);
        this.lastName = nameOf(thread);
    }

    /** For what takes locks as a thread does, and is none. */
    public ThreadRecord(String name) {
        this.id = Threads.nextId();
        this.virtual = false;
        this.thread = new WeakReference<>(null);
        this.lastName = name;
    }

    public String name() {
        refreshName();
        return lastName;
    }

    /** Null for a thread that the JVM or native code started. */
    public @Nullable Origin origin() {
        return origin;
    }

    /** Null once the thread has been collected. */
    public @Nullable ThreadState state() {
        Thread live = thread.get();
        return live == null ? null : Threads.find(live);
    }

    /** For a thread that stands in for one which the JVM would have started. */
    public void forgetOrigin() {
        origin = null;
    }

    public void startedAt(Origin where) {
        origin = where;
    }

    public void refreshName() {
        Thread live = thread.get();
        if (live != null) {
            lastName = nameOf(live);
        }
    }

    private String nameOf(Thread live) {
        String name = live.getName();
        if (name != null && !name.isEmpty()) {
            return name;
        }
        // Under the scheduler a virtual thread has a platform thread of its own, and counts as one.
        return (virtual || live.getClass().getName().endsWith("$BoundVirtualThread") ? "virtual-" : "unnamed-")
                + numberInName;
    }
}
