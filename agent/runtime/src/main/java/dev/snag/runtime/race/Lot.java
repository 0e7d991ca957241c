package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.util.HashHint;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Up to 256 arrays or collections that one thread first touched at one site. They share one {@link Custody} word, so
 * that hot code needs no weak entry for them.
 *
 * <p>Such an object has no room for a field, so its identity hash leads to its word. Snag chooses that hash: the lot's
 * place in a ring, a tag that tells it from the other lots that have had that place, and the object's number, all
 * multiplied so that they spread like any other hash. The word has the tag too, so one comparison shows both that the
 * object is a member and that its thread has custody. An object that had a hash before is in no lot, and is always
 * checked exactly. If its hash happens to name one, it is a member like any other.
 *
 * <p>A lot that has been idle for a whole turn of the ring makes way. Its members are checked exactly from then on.
 *
 * <p>When an access goes unjudged, the site at which the lot began starts no more. So if the race recurs on fresh
 * objects, it is found.
 */
final class Lot {
    /** In place of an offset into {@link #WORDS}. */
    static final long NONE = 0;

    private static final int MEMBER_BITS = 8;
    private static final int TAG_BITS = 9;
    private static final int PLACE_BITS = 14;
    private static final int RING_SIZE = 1 << PLACE_BITS;
    private static final int SECOND_CHANCES = 8;

    /** A name is a hash's 31 bits unmixed, at the top of an {@code int}: place, tag, member and a zero. */
    private static final int TAG_SHIFT = 1 + MEMBER_BITS;

    private static final int PLACE_SHIFT = TAG_SHIFT + TAG_BITS;
    private static final int TAG = (1 << PLACE_SHIFT) - (1 << TAG_SHIFT);

    /** Each is the other's inverse, modulo a power of two. */
    private static final int MIX = 0x9E3779B9;

    private static final int UNMIX = 0x144CBC89;

    /** A word takes 32 bytes, so that few threads write to one cache line. */
    private static final int WORD_SHIFT = 5;

    static final long[] WORDS = new long[(RING_SIZE << WORD_SHIFT) / Long.BYTES];

    private static final @Nullable Site[] ORIGINS = new Site[RING_SIZE];
    private static int begun;

    final Site origin;

    /** With the number that its first member gets. */
    private final int name;

    private final int capacity;

    /** Only the thread that began the lot adds members. */
    private int members;

    private Lot(int name, Site origin, int capacity) {
        this.name = name;
        this.origin = origin;
        this.capacity = capacity;
    }

    /** The quick test: whether the object's word already stands for an access in this epoch, at a site with this mask. */
    @ForceInline
    static boolean excuses(Object object, long epoch, int mask) {
        int name = nameOf(HashHint.bits(object));
        long word = WORDS[name >>> PLACE_SHIFT << (WORD_SHIFT - 3)];
        return ((word ^ epoch ^ (name & TAG)) & mask) == 0;
    }

    /** The offset of the word for the object with this hash, or {@link #NONE}. */
    @ForceInline
    static long of(int hash) {
        int name = nameOf(hash);
        return isInRing(name) ? offsetOf(name) : NONE;
    }

    @ForceInline
    static long wordAt(long offset) {
        return UNSAFE.getLong(WORDS, offset);
    }

    /** The site at which the word's lot began starts no more. */
    static void closeOrigin(long offset) {
        Site origin = ORIGINS[(int) (offset - Vm.FIRST_LONG) >> WORD_SHIFT];
        if (origin != null) {
            origin.exact = true;
        }
    }

    /** A site's first lots have one member each, since those are the objects that live long, and one of them may well be shared. */
    @DontInline
    static synchronized Lot begin(Site origin) {
        int name = nextName();
        for (int chance = 0; chance < SECOND_CHANCES && isInUse(name); chance++) {
            name = nextName();
        }
        Lot lot = new Lot(name, origin, Math.min(1 + origin.lots / 16, 1 << MEMBER_BITS));
        origin.lots = Math.min(origin.lots + lot.capacity, 16 << MEMBER_BITS);
        ORIGINS[name >>> PLACE_SHIFT] = origin;
        UNSAFE.putLongVolatile(WORDS, offsetOf(name), name & TAG);
        return lot;
    }

    /** A hash that names no lot, for an object that is checked exactly. It saves a call into the JVM. */
    static int hashOutside(int seed) {
        int name = (seed * MIX) << 1;
        return hashOf(isInRing(name) || name == 0 ? name ^ (1 << TAG_SHIFT) : name);
    }

    /** Whether the thread that began it, now in this epoch, may add a member. */
    boolean isOpenTo(Site site, long epoch) {
        long word = wordAt(offsetOf(name));
        return origin == site
                && members < capacity
                && isInRing(name)
                && !Custody.isShared(word)
                && Epoch.slot(word) == Epoch.slot(epoch);
    }

    /** The identity hash for one more member. */
    int nextHash() {
        return hashOf(name ^ (members++ << 1));
    }

    @ForceInline
    private static boolean isInRing(int name) {
        return ((wordAt(offsetOf(name)) ^ name) & TAG) == 0 && (name & TAG) != 0;
    }

    @ForceInline
    private static long offsetOf(int name) {
        return Vm.FIRST_LONG + (name >>> PLACE_SHIFT << WORD_SHIFT);
    }

    @ForceInline
    private static int nameOf(int hash) {
        return (hash * UNMIX) << 1;
    }

    private static int hashOf(int name) {
        return ((name >>> 1) * MIX) & Integer.MAX_VALUE;
    }

    /** A hash's low bits depend on the tag and the member alone, so both differ from one place to the next. No tag is zero. */
    private static int nextName() {
        int place = begun & (RING_SIZE - 1);
        int tag = 1 + ((begun >>> PLACE_BITS) + place) % ((1 << TAG_BITS) - 1);
        int member = (begun++ * MIX) >>> (Integer.SIZE - MEMBER_BITS);
        return place << PLACE_SHIFT | tag << TAG_SHIFT | member << 1;
    }

    private static boolean isInUse(int name) {
        return ORIGINS[name >>> PLACE_SHIFT] != null && Custody.markIdle(WORDS, offsetOf(name));
    }

    /** The mask for {@link #excuses} in hot code. */
    static int maskFor(boolean writes) {
        return (writes ? Custody.FOR_WRITES : Custody.FOR_READS) | TAG;
    }
}
