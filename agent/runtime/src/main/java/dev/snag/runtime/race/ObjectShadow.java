package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.clock.ThreadClock;
import dev.snag.runtime.util.WeakEntry;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * The shadow of a thread-unsafe JDK object. A {@code WRITE} conflicts with everything. Beside it there are three sets
 * of accesses, whose members do not conflict among themselves: reads, reads of the shape alone, and replacements.
 * Replacements conflict with reads. Accesses to a list by index also meet in an {@link ArrayShadow}, so that threads
 * which set different elements do not race, and accesses to a map by key in {@link KeyCells}.
 *
 * <p>Keys are recorded on a budget. Once it is spent, only each thread's first key in an epoch is, until threads are
 * seen to work on the values with nothing between them. So a race on a key is found in a young map, or if it recurs.
 */
@SuppressWarnings("UnusedVariable") // The cells reach the shadow fields by their offsets.
final class ObjectShadow extends WeakEntry {
    private static final Cell READS = Cell.of(ObjectShadow.class, "lastWrite", "read", "reads");
    private static final Cell SHAPE_READS = Cell.of(ObjectShadow.class, "lastWrite", "shapeRead", "shapeReads");
    private static final Cell REPLACEMENTS = Cell.of(ObjectShadow.class, "lastWrite", "replacement", "replacements");

    private static final int FIRST_KEYS = 256;
    private static final int KEYS_AFTER_CONTENTION = 4_096;

    private record Get(int index, long word) {}

    String subject;

    /** Null unless a field of the product's holds the object. */
    @Nullable
    Witness witness;

    private long lastWrite;
    private long read;
    private long shapeRead;
    private long replacement;
    private long @Nullable [] reads;
    private long @Nullable [] shapeReads;
    private long @Nullable [] replacements;

    /** Made by the first {@code set}; until then only the latest recorded {@code get} is kept. */
    private @Nullable ArrayShadow elements;

    private @Nullable Get lastGet;

    private @Nullable KeyCells keys;

    /** Lost updates do no harm. */
    private int keyBudget = FIRST_KEYS;

    ObjectShadow(@Nullable Object object, String subject) {
        super(object);
        this.subject = subject;
    }

    boolean isRecorded(Effect effect, long epoch) {
        if (READS.isWritten(this, epoch)) {
            return true;
        }
        if (effect == Effect.READ) {
            return READS.isRead(this, epoch);
        }
        return (effect == Effect.READ_SHAPE || (effect == Effect.GET_AT && elements == null))
                && SHAPE_READS.isRead(this, epoch);
    }

    /** The same for a {@code GET_AT} or {@code SET_AT} on a map. */
    boolean isKeyRecorded(boolean writes, long epoch) {
        return READS.isWritten(this, epoch)
                || (keyBudget <= 0 && (writes ? REPLACEMENTS : SHAPE_READS).isRead(this, epoch));
    }

    boolean hasKeyBudget() {
        return keyBudget > 0;
    }

    @DontInline
    @Nullable
    Conflict accessKey(long fingerprint, int size, boolean writes, long word, ThreadClock thread) {
        if (REPLACEMENTS.unseenRead(this, thread) != 0 || (writes && SHAPE_READS.unseenRead(this, thread) != 0)) {
            keyBudget = KEYS_AFTER_CONTENTION;
        } else if (keyBudget > 0) {
            keyBudget--;
        }
        KeyCells known = keys;
        // Most maps are only ever read, and get a small table.
        KeyCells fitting = KeyCells.forSize(writes ? size : Math.min(size, 4), known);
        if (fitting != known) {
            // Any value will do: its one field is final, and a torn cell matches no key.
            keys = fitting;
        }
        return fitting.access(fingerprint, writes, word, thread);
    }

    /** For an effect that depends neither on the object nor on the call's outcome. */
    @DontInline
    @Nullable
    Conflict access(Effect effect, long word, ThreadClock thread) {
        Conflict conflict = Conflict.in(READS, this, effect.writes(), thread);
        if (conflict == null && (effect == Effect.READ || effect == Effect.WRITE)) {
            conflict = Conflict.of(REPLACEMENTS.unseenRead(this, thread), true);
        }
        if (effect == Effect.WRITE) {
            conflict = conflict != null ? conflict : Conflict.of(SHAPE_READS.unseenRead(this, thread), false);
            READS.recordWrite(this, word);
            SHAPE_READS.recordWrite(this, word);
            dropped();
        } else {
            (effect == Effect.READ ? READS : effect.writes() ? REPLACEMENTS : SHAPE_READS)
                    .recordRead(this, word, false, thread);
        }
        return conflict;
    }

    @DontInline
    @Nullable
    Conflict accessElement(int index, int size, boolean writes, long word, ThreadClock thread) {
        if (index < 0 || index >= size) {
            return null;
        }
        ArrayShadow known = elements;
        if (known == null && !writes) {
            lastGet = new Get(index, word);
            return null;
        }
        known = known != null ? known : createElements(size, thread);
        return index < known.arrayLength ? known.access(index, index, writes, word, thread) : null;
    }

    /** Forgets the elements, whose memory is on a budget. */
    @Override
    protected void dropped() {
        ArrayShadow known = elements;
        if (known != null) {
            elements = null;
            known.dropped();
        }
    }

    private synchronized ArrayShadow createElements(int size, ThreadClock thread) {
        ArrayShadow known = elements;
        if (known == null) {
            known = new ArrayShadow(null, size);
            Get get = lastGet;
            if (get != null && get.index < size && !thread.hasSeen(get.word)) {
                known.access(get.index, get.index, false, get.word, thread);
            }
            UNSAFE.storeFence();
            elements = known;
        }
        return known;
    }
}
