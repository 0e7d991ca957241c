package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.clock.ThreadClock;
import dev.snag.runtime.util.Hashes;
import java.util.Arrays;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The shadow of up to {@link #SIZE} neighbouring elements.
 *
 * <p><em>Runs</em> record accesses to a {@link Span} in sixteen bytes each, and {@linkplain ArrayCells cells} record
 * single elements. An access is checked against both and recorded in one. A record that a later access has superseded
 * may stay, since it still describes a real access.
 *
 * <p>Runs come and go under this page's monitor. An access to one element needs neither the monitor nor the runs if its
 * thread has seen the word that sums them up.
 */
class ArrayPage extends ArrayCells {
    static final int SIZE_BITS = 10;
    static final int SIZE = 1 << SIZE_BITS;
    static final int INDEX_MASK = SIZE - 1;

    private static final int MAX_RUNS = 16;
    private static final int SHORTEST_RUN_BESIDE_CELLS = 32;
    private static final int LONGEST_TABLE = 64;
    private static final long[] NO_RUNS = {};

    /** On a page this long, the first few single accesses each begin a run, in case they are the start of a walk. */
    private static final int SHORTEST_WALKED = 256;

    private static final int MAX_RUNS_BEFORE_WALK = 4;

    /** Pairs of a word and its {@linkplain #tagged tagged} span. The first zero word ends them. */
    private long[] runs = NO_RUNS;

    /** Whoever has seen this word has seen every run that writes. A stale one can only skip a check. */
    private long writingRuns;

    /** The same for all runs. */
    private long allRuns;

    ArrayPage(@Nullable Object array, int length) {
        super(array, length);
    }

    @ForceInline
    final @Nullable Conflict accessElement(int index, boolean writes, long word, ThreadClock thread) {
        Conflict conflict = conflictInCell(index, writes, thread);
        if (conflict == null && !thread.hasSeen(writes ? allRuns : writingRuns)) {
            conflict = conflictInRuns(Span.of(index, index, writes), thread);
        }
        if (hasCells() || length < SHORTEST_WALKED || !recordAsStep(index, writes, word, thread)) {
            recordInCell(index, writes, word, thread);
        }
        return conflict;
    }

    final @Nullable Conflict accessSpan(int span, long word, ThreadClock thread) {
        int reach = Span.last(span) - Span.first(span);
        // Threads that keep reading one small table would queue for its runs, but each has a lane to itself.
        boolean inCells = hasCells() || (length <= LONGEST_TABLE && allRuns == Epoch.UNSEEN && !Span.writes(span));
        boolean asRun = reach >= (inCells ? SHORTEST_RUN_BESIDE_CELLS : 1);
        if (asRun && isRecordedAsRun(span, word)) {
            return null;
        }
        Conflict conflict = conflictInCells(span, thread);
        if (conflict == null && !thread.hasSeen(Span.writes(span) ? allRuns : writingRuns)) {
            conflict = conflictInRuns(span, thread);
        }
        if (!asRun || !addRun(span, word, thread)) {
            recordInCells(span, word, thread);
        }
        return conflict;
    }

    /**
     * A buffer is often walked one call at a time, and cells for it would take eight times its size. So an access lengthens
     * the run that ends just before it. That takes no lock: the tag keeps it from lengthening another run that has moved
     * into its place.
     */
    @DontInline
    private boolean recordAsStep(int index, boolean writes, long word, ThreadClock thread) {
        long[] known = runs;
        int i = 0;
        for (; i < known.length && known[i] != 0; i += 2) {
            int first = Span.first((int) known[i + 1]);
            if (known[i] == word && first < index) {
                long before = tagged(word, Span.of(first, index - 1, writes));
                int span = Span.of(first, index, writes);
                if (known[i + 1] == before) {
                    // A whole walk supersedes the earlier ones.
                    return index == length - 1
                            ? addRun(span, word, thread)
                            : UNSAFE.compareAndSetLong(
                                    known, Vm.FIRST_LONG + (i + 1L) * Long.BYTES, before, tagged(word, span));
                }
            }
        }
        int span = Span.of(index, index, writes);
        // Runs that nobody can sum up would make every later access take the monitor.
        return i < 2 * MAX_RUNS_BEFORE_WALK
                && thread.hasSeen(allRuns)
                && !isRecordedAsRun(span, word)
                && addRun(span, word, thread);
    }

    private static long tagged(long word, int span) {
        return (Hashes.mix(0, word) & (-1L << Integer.SIZE)) | Integer.toUnsignedLong(span);
    }

    /** It takes no lock. A word that is paired with the wrong span can only skip a check. */
    private boolean isRecordedAsRun(int span, long epoch) {
        long[] known = runs;
        for (int i = 0; i < known.length && known[i] != 0; i += 2) {
            if (Epoch.same(known[i], epoch) && Span.covers((int) known[i + 1], span)) {
                return true;
            }
        }
        return false;
    }

    @DontInline
    private synchronized @Nullable Conflict conflictInRuns(int span, ThreadClock thread) {
        for (int i = 0; i < runs.length && runs[i] != 0; i += 2) {
            int other = (int) runs[i + 1];
            if ((Span.writes(span) || Span.writes(other)) && !thread.hasSeen(runs[i]) && Span.meet(span, other)) {
                return new Conflict(runs[i], Span.writes(other));
            }
        }
        return null;
    }

    /** Returns false if there is no room, even without the runs that this one supersedes or continues. */
    @DontInline
    private synchronized boolean addRun(int span, long word, ThreadClock thread) {
        long[] known = runs;
        long writing = 0;
        long all = word;
        int free = 0;
        for (int i = 0; i < known.length && known[i] != 0; i += 2) {
            long otherWord = known[i];
            int other = (int) known[i + 1];
            boolean seen = thread.hasSeen(otherWord);
            int union = otherWord == word ? Span.union(span, other) : 0;
            if (union != 0) {
                span = union;
            } else if (!seen || !Span.covers(span, other)) {
                all = seen ? all : Epoch.UNSEEN;
                writing = !Span.writes(other) ? writing : sumUp(writing, otherWord);
                known[free++] = otherWord;
                known[free++] = tagged(otherWord, other);
            }
        }
        if (free == 2 * MAX_RUNS) {
            return false;
        }
        if (free == known.length) {
            runs = known = Arrays.copyOf(known, Math.max(2, 2 * free));
        }
        known[free + 1] = tagged(word, span);
        known[free] = word;
        if (free + 2 < known.length) {
            known[free + 2] = 0;
        }
        writing = Span.writes(span) ? sumUp(writing, word) : writing;
        writingRuns = writing == Epoch.UNSEEN ? all : writing;
        allRuns = all;
        return true;
    }

    /** A word that is seen only if both are. */
    private static long sumUp(long sum, long word) {
        return sum == 0 || Epoch.slot(sum) == Epoch.slot(word)
                ? (Epoch.clock(sum) > Epoch.clock(word) ? sum : word)
                : Epoch.UNSEEN;
    }
}
