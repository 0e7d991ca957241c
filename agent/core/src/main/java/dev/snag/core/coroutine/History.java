package dev.snag.core.coroutine;

import dev.snag.runtime.lock.Lineage;
import dev.snag.runtime.util.LongSet;
import dev.snag.runtime.util.WeakIdentityTable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The nestings that come before a coroutine's next one, as a {@link Lineage}. Launching orders like {@code start}, and joining or
 * awaiting a job, or leaving a scope, like {@code join}.
 *
 * <p>A job has a history too, to which it and each of its descendants add theirs as their code ends. A join takes that over at the
 * joiner's next step, even if it was cancelled. That can only order too much, which hides a cycle and invents none.
 */
final class History {
    private static final int MAX_REMEMBERED = 1 << 12;
    private static final WeakIdentityTable<History> OF_JOBS = new WeakIdentityTable<>();

    private Lineage lineage = Lineage.NONE;
    private int stretch;

    /** The jobs that it is joining. */
    private @Nullable List<History> pending;

    /** The nestings that it has made since its latest launch or join. */
    private @Nullable LongSet nestings;

    static History ofJob(Object job) {
        History found = OF_JOBS.get(job);
        return found != null ? found : OF_JOBS.putIfAbsent(job, new History());
    }

    static Lineage outcomeOf(Object job) {
        History found = OF_JOBS.get(job);
        return found == null ? Lineage.NONE : found.known();
    }

    static Lineage union(Lineage one, Lineage other) {
        return one.covers(other) ? one : other.covers(one) ? other : one.merge(other);
    }

    /** Leaves out the jobs that it is joining, for which it may still be waiting. */
    synchronized Lineage known() {
        return lineage;
    }

    /** Call only when the coroutine has gone on from its joins. */
    synchronized Lineage settled() {
        List<History> joined = pending;
        pending = null;
        for (int i = 0; joined != null && i < joined.size(); i++) {
            follow(joined.get(i).known());
        }
        return lineage;
    }

    /** Its lineage for a coroutine that it launches, with which its further nestings are unordered. */
    synchronized Lineage fork() {
        nestings = null;
        // A select may launch a coroutine to wait for its clauses, so those stay pending.
        List<History> joined = pending;
        Lineage own = settled();
        pending = joined;
        return own;
    }

    synchronized void follow(Lineage earlier) {
        if (!lineage.covers(earlier)) {
            lineage = union(lineage, earlier);
            nestings = null;
        }
    }

    synchronized void join(Object job) {
        if (pending == null) {
            pending = new ArrayList<>(2);
        }
        pending.add(ofJob(job));
    }

    /** The coroutine's code for this job has ended. */
    void passTo(Object job) {
        Lineage own = settled();
        for (Object each = job; each != null && own != Lineage.NONE; each = Shape.parentOf(each)) {
            ofJob(each).follow(own);
        }
    }

    /** Whether it has not made this nesting since its latest launch or join. */
    synchronized boolean isNew(long nesting) {
        if (nestings == null || nestings.size() == MAX_REMEMBERED) {
            nestings = new LongSet();
        }
        boolean isNew = !nestings.contains(nesting);
        if (isNew) {
            nestings.add(nesting);
        }
        return isNew;
    }

    /** Each nesting is a stretch of its own, so the lineage is always ready to be passed on. Returns its number. */
    synchronized int addNesting(long actor) {
        lineage = lineage.with(actor, stretch);
        return stretch++;
    }
}
