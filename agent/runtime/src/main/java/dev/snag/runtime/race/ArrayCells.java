package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.clock.ThreadClock;
import dev.snag.runtime.util.WeakEntry;
import java.util.Arrays;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The records of a page's single elements, in <em>layers</em> that have one word for each element and are made on first
 * use: one for the last write, one for a read, and <em>lanes</em> for the reads that were concurrent with that one. A
 * slot reads and writes only its own lane, so readers of a shared table do not write to each other's cache lines.
 *
 * <p>A layer is a {@code long[]} of words. Most arrays die in the hands of one thread, so a layer starts as an {@code
 * int[]} of distances from the page's first word, and is widened when a word lies too far from that.
 *
 * <p>Layers are replaced under this object's monitor. A store that collides with a replacement is lost, which can hide
 * a race but never invent one.
 */
abstract class ArrayCells extends WeakEntry {
    private static final int FIRST_LANES = 8;

    /** Numbers for the layers that are not lanes. */
    private static final int WRITES = -1;

    private static final int READS = -2;

    final int length;

    private @Nullable Object writes;
    private @Nullable Object reads;

    /** Indexed by slot. */
    private @Nullable Object @Nullable [] lanes;

    /** Just below the first epoch recorded, so that no distance is zero. It is set before any layer, and only once. */
    private volatile long origin;

    private int reservedBytes;

    ArrayCells(@Nullable Object array, int length) {
        super(array);
        this.length = length;
    }

    /** Whether this epoch has already made such an access. Whatever races with a read also races with its write. */
    @ForceInline
    final boolean isRecorded(int index, boolean writing, long epoch) {
        return (!writing && Epoch.same(wordAt(readsOf(epoch), index), epoch))
                || Epoch.same(wordAt(writes, index), epoch);
    }

    final boolean hasCells() {
        return origin != 0;
    }

    @ForceInline
    final @Nullable Conflict conflictInCell(int index, boolean writing, ThreadClock thread) {
        boolean clean = thread.hasSeen(wordAt(writes, index))
                && (!writing || (lanes == null && thread.hasSeen(wordAt(reads, index))));
        return clean ? null : conflictInCells(Span.of(index, index, writing), thread);
    }

    @DontInline
    final @Nullable Conflict conflictInCells(int span, ThreadClock thread) {
        long unseen = firstUnseen(writes, span, thread);
        if (unseen != 0 || !Span.writes(span)) {
            return Conflict.of(unseen, true);
        }
        unseen = firstUnseen(reads, span, thread);
        Object[] known = lanes;
        for (int i = 0; known != null && i < known.length && unseen == 0; i++) {
            unseen = firstUnseen(known[i], span, thread);
        }
        return Conflict.of(unseen, false);
    }

    /** A read takes the place of one that happens-before it, or else goes into its lane. */
    @ForceInline
    final void recordInCell(int index, boolean writing, long word, ThreadClock thread) {
        Object layer = writing ? writes : readsOf(word);
        boolean beside = !writing && layer == reads && !thread.hasSeen(wordAt(layer, index));
        if (beside || !store(layer, index, word)) {
            int number = writing ? WRITES : beside || layer != reads ? Epoch.slot(word) : READS;
            boolean unused = store(makeRoom(number, word), index, word);
        }
    }

    @DontInline
    final void recordInCells(int span, long word, ThreadClock thread) {
        int last = Span.last(span);
        if ((Span.writes(span) ? writes : lane(Epoch.slot(word))) instanceof long[] words) {
            for (int i = Span.first(span); i <= last; i++) {
                words[i] = word;
            }
        } else {
            for (int i = Span.first(span); i <= last; i++) {
                recordInCell(i, Span.writes(span), word, thread);
            }
        }
    }

    /** Gives the layers' memory back to the budget. */
    @Override
    protected void dropped() {
        ArrayMemory.giveBack(reservedBytes);
        reservedBytes = 0;
        writes = null;
        reads = null;
        lanes = null;
    }

    /** The slot's lane, if it has one. */
    @ForceInline
    private @Nullable Object readsOf(long word) {
        Object lane = lane(Epoch.slot(word));
        return lane != null ? lane : reads;
    }

    @ForceInline
    private @Nullable Object lane(int slot) {
        Object[] known = lanes;
        return known == null || slot >= known.length ? null : known[slot];
    }

    @ForceInline
    private long wordAt(@Nullable Object layer, int index) {
        if (layer instanceof long[] words) {
            return words[index];
        }
        int distance = layer == null ? 0 : ((int[]) layer)[index];
        // A volatile load may pass earlier plain ones, and a distance from an unset origin would make up a word.
        long from = distance == 0 ? 0 : origin;
        return from == 0 ? 0 : from + Integer.toUnsignedLong(distance);
    }

    @ForceInline
    private boolean store(@Nullable Object layer, int index, long word) {
        if (layer instanceof long[] words) {
            words[index] = word;
        } else if (layer != null && isNear(word)) {
            ((int[]) layer)[index] = (int) (word - origin);
        } else {
            return false;
        }
        return true;
    }

    @ForceInline
    private boolean isNear(long word) {
        return word > origin && (word - origin) >>> Integer.SIZE == 0;
    }

    private long firstUnseen(@Nullable Object layer, int span, ThreadClock thread) {
        int last = layer == null ? -1 : Span.last(span);
        long seen = 0;
        for (int i = Span.first(span); i <= last; i++) {
            long word = wordAt(layer, i);
            if (word != seen && !thread.hasSeen(word)) {
                return word;
            }
            seen = word;
        }
        return 0;
    }

    /** Returns the layer, made or widened to take this word unless memory has run out. */
    @DontInline
    private synchronized @Nullable Object makeRoom(int number, long word) {
        Object present = number == WRITES ? writes : number == READS ? reads : lane(number);
        if (origin == 0) {
            origin = word - Epoch.place(word) - 1;
        }
        boolean narrow = isNear(word);
        if (present instanceof long[]
                || (present != null && narrow)
                || !reserve(length * (narrow ? Integer.BYTES : Long.BYTES))) {
            return present;
        }
        Object made = narrow ? new int[length] : widened(present);
        UNSAFE.storeFence();
        if (number == WRITES) {
            writes = made;
        } else if (number == READS) {
            reads = made;
        } else {
            addLane(number, made);
        }
        return made;
    }

    private long[] widened(@Nullable Object narrow) {
        long[] words = new long[length];
        for (int i = 0; narrow != null && i < length; i++) {
            words[i] = wordAt(narrow, i);
        }
        return words;
    }

    private void addLane(int slot, Object lane) {
        Object[] known = lanes != null ? lanes : new Object[FIRST_LANES];
        known = slot < known.length ? known : Arrays.copyOf(known, slot + FIRST_LANES);
        known[slot] = lane;
        UNSAFE.storeFence();
        lanes = known;
    }

    private boolean reserve(int bytes) {
        if (bytes < ArrayMemory.SMALLEST_COUNTED) {
            return true;
        }
        boolean granted = ArrayMemory.reserve(bytes);
        reservedBytes += granted ? bytes : 0;
        return granted;
    }
}
