package dev.snag.runtime.lock;

import dev.snag.runtime.thread.ThreadState;
import java.util.Arrays;

/**
 * An immutable vector clock that follows only {@code start} and {@code join}, of threads and of {@linkplain TaskLineages tasks}, and counts only the stretches in which a
 * thread nested locks. That keeps it short, since most threads nest none.
 */
public final class Lineage {
    public static final Lineage NONE = new Lineage(new long[0], new int[0], 0);

    private static final int MAX_THREADS = 256;

    /** Ascending thread ids, and for each the last of its stretches that is ordered before here. */
    private final long[] threads;

    private final int[] stretches;

    /** Threads up to this id were dropped for room. They count as ordered, which can only hide a cycle. */
    private final long floor;

    private Lineage(long[] threads, int[] stretches, long floor) {
        this.threads = threads;
        this.stretches = stretches;
        this.floor = floor;
    }

    public boolean includes(long thread, int stretch) {
        int index = Arrays.binarySearch(threads, thread);
        return thread <= floor || (index >= 0 && stretches[index] >= stretch);
    }

    /** Whether threads were dropped from it for room. */
    public boolean isCut() {
        return floor > 0;
    }

    public Lineage with(long thread, int stretch) {
        return merge(new Lineage(new long[] {thread}, new int[] {stretch}, 0));
    }

    /** Ends the thread's present stretch, and gives all that comes before whatever follows it. */
    public static Lineage closeStretch(ThreadState thread) {
        LockOrderPart.of(thread).forgetNestings();
        return cutStretch(thread);
    }

    /** The same, but the thread goes on skipping the nestings that it has recorded before. */
    public static Lineage cutStretch(ThreadState thread) {
        LockOrderPart order = LockOrderPart.of(thread);
        if (order.recordedInStretch) {
            order.lineage = order.lineage.with(thread.record.id, order.stretch++);
            order.recordedInStretch = false;
        }
        return order.lineage;
    }

    /** Whether merging {@code other} would add nothing. */
    public boolean covers(Lineage other) {
        if (other == this) {
            return true;
        }
        for (int i = 0; i < other.threads.length; i++) {
            if (!includes(other.threads[i], other.stretches[i])) {
                return false;
            }
        }
        return floor >= other.floor;
    }

    /** Makes the thread's present stretch count although it may have nested no locks, and gives its number. */
    public static int mark(ThreadState thread) {
        LockOrderPart order = LockOrderPart.of(thread);
        order.recordedInStretch = true;
        return order.stretch;
    }

    /** The nestings that the thread makes from now on come after more than its earlier ones, and are recorded anew. */
    public static void join(ThreadState thread, Lineage ended) {
        LockOrderPart order = LockOrderPart.of(thread);
        if (ended != order.lineage && ended != NONE) {
            order.lineage = closeStretch(thread).merge(ended);
        }
    }

    public Lineage merge(Lineage other) {
        long[] ids = new long[threads.length + other.threads.length];
        int[] latest = new int[ids.length];
        int count = 0;
        for (int i = 0, j = 0; i < threads.length || j < other.threads.length; count++) {
            long mine = i < threads.length ? threads[i] : Long.MAX_VALUE;
            long theirs = j < other.threads.length ? other.threads[j] : Long.MAX_VALUE;
            ids[count] = Math.min(mine, theirs);
            latest[count] = Math.max(mine <= theirs ? stretches[i++] : 0, theirs <= mine ? other.stretches[j++] : 0);
        }
        int dropped = Math.max(0, count - MAX_THREADS);
        long newFloor = Math.max(floor, other.floor);
        if (dropped > 0) {

            newFloor = Math.max(newFloor, ids[dropped - 1]);
        }
        return new Lineage(
                Arrays.copyOfRange(ids, dropped, count), Arrays.copyOfRange(latest, dropped, count), newFloor);
    }
}
