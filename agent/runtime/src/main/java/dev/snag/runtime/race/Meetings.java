package dev.snag.runtime.race;

import dev.snag.runtime.Outbox;
import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.code.HeldLock;
import dev.snag.runtime.code.LockLabel;
import dev.snag.runtime.code.Place;
import dev.snag.runtime.code.SharingRow;
import dev.snag.runtime.stack.Places;
import dev.snag.runtime.thread.Attribution;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.Hashes;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Raises a {@link SharingRow} by what an access finds in its variable's shadow. It <em>meets</em> each recorded access that is neither
 * its own thread's nor in that thread's ancestry. The places of the two tell which locks each held.
 *
 * <p>Every record is of a real access, so no state is too high. One may be too low if a later access has taken a record's place.
 */
public final class Meetings {
    /** Threads have met on this row while they worked for this test. */
    public record Meeting(Scope test, SharingRow row) {}

    public static final Outbox<Meeting> IN_TESTS = new Outbox<>();

    /** Hashes of the pairs of places that have been judged. It is only a cache, so any value will do. */
    private static final long[] JUDGED = new long[1 << 12];

    private Meetings() {}

    /**
     * Call before the access {@code word} is recorded.
     *
     * @param hasElements whether two accesses that nothing orders must have been to different parts, unless they race
     */
    static void note(
            SharingRow row,
            Cell cell,
            Object shadow,
            boolean hasElements,
            long word,
            boolean writes,
            ThreadState thread) {
        row.raise(SharingRow.ONE_THREAD, null);
        long write = cell.lastWrite(shadow);
        long read = cell.lastRead(shadow);
        long[] others = cell.readersOf(shadow);
        int count = others == null ? 0 : others.length;
        for (int i = -2; i < count; i++) {
            long earlier = i == -2 ? write : i == -1 || others == null ? (read == write ? 0 : read) : others[i];
            boolean conflicts = writes || i == -2;
            if (earlier != 0
                    && !thread.descendsFrom(earlier)
                    && (!hasElements || !conflicts || thread.hasSeen(earlier))) {
                long scope = Attribution.idFor(thread);
                if (row.toldScope == scope && row.state >= (conflicts ? SharingRow.ORDERED : SharingRow.READ_ONLY)) {
                    return;
                }
                long pair = Hashes.mix(Hashes.mix(scope, row.hashCode()), Epoch.place(earlier));
                pair = Hashes.mix(pair, 4L * Epoch.place(word) + (writes ? 2 : 0) + (i == -2 ? 1 : 0));
                if (JUDGED[(int) pair & (JUDGED.length - 1)] != pair) {
                    JUDGED[(int) pair & (JUDGED.length - 1)] = pair;
                    judge(row, Places.get(Epoch.place(earlier)), i == -2, conflicts, thread);
                }
            }
        }
    }

    /** Whether a read must leave the reads of other threads in the shadow, for a later write to meet. */
    static boolean needReads(@Nullable SharingRow row) {
        return row != null && row.state < SharingRow.ORDERED;
    }

    static void raced(@Nullable SharingRow row, ThreadState thread) {
        if (row != null) {
            row.raise(SharingRow.RACY, null);
            tell(row, thread);
        }
    }

    @DontInline
    private static void judge(SharingRow row, Place earlier, boolean wasWrite, boolean conflicts, ThreadState thread) {
        if (wasWrite && earlier.site().initializes) {
            return;
        }
        List<HeldLock> then = earlier.locks();
        LockLabel common = conflicts && then != null ? commonLock(then, thread.locks.describe()) : null;
        if (common != null) {
            row.raise(SharingRow.LOCKED, common);
        } else {
            // With its locks unknown, a meeting shows no more than that.
            row.raise(conflicts && then != null ? SharingRow.ORDERED : SharingRow.READ_ONLY, null);
        }
        tell(row, thread);
    }

    /** Locks of one class that are taken at one place count as one, as they do in a finding. */
    private static @Nullable LockLabel commonLock(List<HeldLock> then, List<HeldLock> now) {
        for (int i = now.size() - 1; i >= 0; i--) {
            for (HeldLock other : then) {
                if (other.label() == now.get(i).label()
                        && !(other.shared() && now.get(i).shared())) {
                    return other.label();
                }
            }
        }
        return null;
    }

    private static void tell(SharingRow row, ThreadState thread) {
        Scope test = Attribution.isInUse() ? Attribution.actingFor(thread) : null;
        long scope = test == null ? 0 : test.id;
        if (row.toldScope != scope && test != null) {
            IN_TESTS.post(new Meeting(test, row));
        }
        row.toldScope = scope;
    }
}
