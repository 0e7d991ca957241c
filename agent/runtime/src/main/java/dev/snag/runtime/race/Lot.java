package dev.snag.runtime.race;

import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.code.Site;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Up to 256 arrays or collections that one thread first touched at one site. They share one {@link Custody} word, so that hot code
 * needs no weak entry for them.
 *
 * <p>Such an object has no room for a field, so its identity hash leads to its lot. Snag chooses that hash: the lot's id and the object's
 * number in it, through a bijection that spreads them like any other hash. An object that had a hash before is in no lot, and is always
 * checked exactly. If its hash happens to name one, it is a member like any other.
 *
 * <p>Lots live in a ring, where one that has been idle for a whole turn makes way. Its members are checked exactly from then on.
 *
 * <p>When an access goes unjudged, the site at which the lot began starts no more. So if the race recurs on fresh objects, it is found.
 */
final class Lot {
    static final long CUSTODY = Vm.offsetOf(Lot.class, "custody");

    private static final int MEMBER_BITS = 8;
    private static final int MAX_ID = Integer.MAX_VALUE >>> MEMBER_BITS;

    /** Each is the other's inverse, modulo a power of two. */
    private static final int MIX = 0x9E3779B9;

    private static final int UNMIX = 0x144CBC89;

    private static final int RING_SIZE = 1 << 14;
    private static final int SECOND_CHANCES = 8;
    private static final @Nullable Lot[] RING = new Lot[RING_SIZE];

    private static int lastId;

    final Site origin;

    long custody;

    private final int id;
    private final int capacity;

    /** Only the thread that began the lot adds members. */
    private int members;

    private Lot(int id, Site origin, int capacity) {
        this.id = id;
        this.origin = origin;
        this.capacity = capacity;
    }

    @ForceInline
    static @Nullable Lot of(int hash) {
        int id = (((hash ^ (hash >>> 16)) * UNMIX) & Integer.MAX_VALUE) >>> MEMBER_BITS;
        Lot lot = RING[id & (RING_SIZE - 1)];
        return lot != null && lot.id == id ? lot : null;
    }

    /** A site's first lots have one member each, since those are the objects that live long, and one of them may well be shared. */
    static synchronized Lot begin(Site origin) {
        int id = nextId();
        for (int chance = 0; chance < SECOND_CHANCES && isInUse(RING[id & (RING_SIZE - 1)]); chance++) {
            id = nextId();
        }
        Lot lot =
                new Lot(id, origin, origin.exact ? 1 << MEMBER_BITS : Math.min(1 + origin.lots / 16, 1 << MEMBER_BITS));
        // The members of a lot outside the ring still get its hashes, which name no other lot.
        if (!origin.exact) {
            origin.lots = Math.min(origin.lots + lot.capacity, 16 << MEMBER_BITS);
            RING[id & (RING_SIZE - 1)] = lot;
        }
        return lot;
    }

    /** Whether the thread that began it, now in this epoch, may add a member. */
    boolean isOpenTo(Site site, long epoch) {
        boolean inRing = RING[id & (RING_SIZE - 1)] == this;
        return origin == site
                && members < capacity
                && (site.exact
                        ? !inRing
                        : inRing && !Custody.isShared(custody) && Epoch.slot(custody) == Epoch.slot(epoch));
    }

    /** The identity hash for one more member. */
    int nextHash() {
        int mixed = (((id << MEMBER_BITS) | members++) * MIX) & Integer.MAX_VALUE;
        return mixed ^ (mixed >>> 16);
    }

    private static int nextId() {
        lastId = lastId == MAX_ID ? 1 : lastId + 1;
        return lastId;
    }

    private static boolean isInUse(@Nullable Lot lot) {
        return lot != null && Custody.markIdle(lot, CUSTODY);
    }
}
