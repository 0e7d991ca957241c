package dev.snag.runtime.code;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.Hashes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the places at which accesses happen, so that a word can lead back to a stack and a set of locks.
 *
 * <p>A place is found by a hash of its site, call context and held locks. The index is an open-addressed array of
 * {@code long}s, each the top 41 bits of such a hash above the place's number, so a look-up is one load and needs no
 * lock. A real stack is taken only for the first place in each method and context.
 */
public final class Places {
    private static final int NUMBER_MASK = (1 << Epoch.PLACE_BITS) - 1;
    private static final int MAX_PLACES =
            (int) Math.min(1 << 21, Runtime.getRuntime().maxMemory() >> 11);

    private static final List<Place> PLACES = new ArrayList<>();
    private static final Map<Long, Trace> CALLERS = new HashMap<>();
    private static long[] index = new long[1 << 12];

    static {
        PLACES.add(new Place(Sites.get(Sites.UNKNOWN), Trace.UNKNOWN, null));
    }

    private Places() {}

    public static int numberOf(ThreadState thread, long context, int site) {
        long key = Hashes.mix(context + site * 0xD6E8FEB86659FD93L, thread.locks.key);
        long[] entries = index;
        int mask = entries.length - 1;
        for (int i = (int) (key >>> Epoch.PLACE_BITS) & mask; entries[i] != 0; i = (i + 1) & mask) {
            long entry = entries[i];
            if (Epoch.same(entry, key)) {
                return (int) entry & NUMBER_MASK;
            }
        }
        return create(thread, context, site, key);
    }

    public static synchronized Place get(int number) {
        return PLACES.get(number);
    }

    /** Where application code made its latest call, at the price of a look-up. */
    public static Trace callerTrace(ThreadState thread) {
        return Mode.races
                ? get(numberOf(thread, thread.context << CallContext.SHIFT, Sites.UNKNOWN))
                        .trace()
                : Trace.UNKNOWN;
    }

    @DontInline
    private static int create(ThreadState thread, long context, int siteNumber, long key) {
        Site site = Sites.get(siteNumber);
        if (Limit.PLACES.reached) {
            return site.barePlace != 0 ? site.barePlace : addBare(site);
        }
        Long callersKey = Hashes.mix(Hashes.mix(context, site.owner.name.hashCode()), site.method.hashCode());
        Trace callers = knownCallers(callersKey);
        if (callers == null) {
            callers = Stacks.vouchedCallers(thread, context, siteNumber == Sites.UNKNOWN ? null : site);
        }
        return add(key, callersKey, new Place(site, callers, thread.locks.describe()));
    }

    private static synchronized @Nullable Trace knownCallers(Long key) {
        return CALLERS.get(key);
    }

    private static synchronized int addBare(Site site) {
        if (site.barePlace == 0 && PLACES.size() <= NUMBER_MASK) {
            PLACES.add(new Place(site, Trace.UNKNOWN, null));
            site.barePlace = PLACES.size() - 1;
        }
        return site.barePlace;
    }

    private static synchronized int add(long key, Long callersKey, Place place) {
        int number = PLACES.size();
        PLACES.add(place);
        CALLERS.put(callersKey, place.callers());
        if (number >= MAX_PLACES) {
            Limit.PLACES.reach();
        }
        if (number >= index.length / 2) {
            long[] grown = new long[index.length * 2];
            for (long entry : index) {
                if (entry != 0) {
                    insert(grown, entry);
                }
            }
            index = grown;
        }
        insert(index, (key & ~NUMBER_MASK) | number);
        return number;
    }

    private static void insert(long[] entries, long entry) {
        int mask = entries.length - 1;
        int i = (int) (entry >>> Epoch.PLACE_BITS) & mask;
        while (entries[i] != 0) {
            i = (i + 1) & mask;
        }
        entries[i] = entry;
    }
}
