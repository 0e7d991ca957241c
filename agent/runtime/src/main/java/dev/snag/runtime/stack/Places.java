package dev.snag.runtime.stack;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.code.CallContext;
import dev.snag.runtime.code.HeldLock;
import dev.snag.runtime.code.Place;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.code.WovenLoader;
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
 * lock: any value will do, since a miss leads to {@link #create}, and a number is resolved under the lock.
 * A real stack is taken only for the first place in each method and context.
 *
 * <p>Of the places in or under code that was unloaded, only the latest are kept. Words may outlive that code, so no
 * number is used twice: a forgotten place is {@link #UNKNOWN}, never a wrong one.
 */
public final class Places {
    /** Place number zero. */
    public static final Place UNKNOWN = new Place(Sites.get(Sites.UNKNOWN), Trace.UNKNOWN, null);

    private static final int NUMBER_MASK = (1 << Epoch.PLACE_BITS) - 1;
    private static final int MAX_PLACES = Vm.oneForEach(1 << 10, 1 << 21);
    private static final int UNLOADED_KEPT = MAX_PLACES / 64;

    /** {@code loader} is the one whose unloading makes the place unreachable. */
    private record Entry(int number, Place place, WovenLoader loader) {}

    private static final Map<Long, Stacks.Callers> CALLERS = new HashMap<>();

    /** By ascending number. */
    private static List<Entry> entries = new ArrayList<>();

    private static long[] index = new long[1 << 12];
    private static List<HeldLock> lastLocks = List.of();
    private static int lastNumber;
    private static volatile boolean full;

    private Places() {}

    public static int numberOf(ThreadState thread, long context, int site) {
        long key = Hashes.mix(context + site * 0xD6E8FEB86659FD93L, thread.locks.key);
        long[] cells = index;
        int mask = cells.length - 1;
        for (int i = (int) (key >>> Epoch.PLACE_BITS) & mask; cells[i] != 0; i = (i + 1) & mask) {
            long cell = cells[i];
            if (Epoch.same(cell, key)) {
                return (int) cell & NUMBER_MASK;
            }
        }
        return create(thread, context, site, key);
    }

    public static synchronized Place get(int number) {
        Entry entry = find(entries, number);
        if (entry == null && number != 0) {
            Limit.UNLOADED_CODE.reach();
        }
        return entry == null ? UNKNOWN : entry.place;
    }

    /** Where application code made its latest call, at the price of a look-up. */
    public static Trace callerTrace(ThreadState thread) {
        return Mode.races
                ? get(numberOf(thread, thread.context << CallContext.SHIFT, Sites.UNKNOWN))
                        .trace()
                : Trace.UNKNOWN;
    }

    /** Waits until there are twice as many as are kept, since it copies the whole table. */
    public static synchronized void dropUnloaded() {
        int surplus = -UNLOADED_KEPT;
        for (Entry entry : entries) {
            surplus += entry.loader.isUnloaded() ? 1 : 0;
        }
        if (surplus < UNLOADED_KEPT) {
            return;
        }
        List<Entry> kept = new ArrayList<>(entries.size() - surplus);
        for (Entry entry : entries) {
            if (!entry.loader.isUnloaded() || surplus-- <= 0) {
                kept.add(entry);
            }
        }
        entries = kept;
        reindex(index.length);
        full = kept.size() >= MAX_PLACES || lastNumber == NUMBER_MASK;
        CALLERS.clear();
    }

    @DontInline
    private static int create(ThreadState thread, long context, int siteNumber, long key) {
        Site site = Sites.get(siteNumber);
        if (full) {
            return site.barePlace != 0 ? site.barePlace : addBare(site);
        }
        Long callersKey = Hashes.mix(Hashes.mix(context, site.owner.name.hashCode()), site.method.hashCode());
        Stacks.Callers callers = knownCallers(callersKey);
        if (callers == null) {
            callers = Stacks.vouchedCallers(thread, context, siteNumber == Sites.UNKNOWN ? null : site);
        }
        List<HeldLock> locks = shared(thread.locks.describe());
        for (int i = 0; i < locks.size(); i++) {
            locks.get(i).label().places++;
        }
        return add(key, callersKey, callers, new Place(site, callers.trace(), locks));
    }

    /** Most places have the locks of the one before. A record's own {@code equals} would link method handles. */
    private static synchronized List<HeldLock> shared(List<HeldLock> locks) {
        boolean same = locks.size() == lastLocks.size();
        for (int i = 0; same && i < locks.size(); i++) {
            HeldLock lock = locks.get(i);
            same = lock.label() == lastLocks.get(i).label()
                    && lock.shared() == lastLocks.get(i).shared();
        }
        lastLocks = same ? lastLocks : locks;
        return lastLocks;
    }

    private static synchronized Stacks.@Nullable Callers knownCallers(Long key) {
        Stacks.Callers callers = CALLERS.get(key);
        return callers == null || callers.youngest().isUnloaded() ? null : callers;
    }

    private static synchronized int addBare(Site site) {
        if (site.barePlace == 0) {
            site.barePlace = enter(new Place(site, Trace.UNKNOWN, null), site.owner.definer);
        }
        return site.barePlace;
    }

    private static synchronized int add(long key, Long callersKey, Stacks.Callers callers, Place place) {
        if (entries.size() >= index.length / 2) {
            reindex(index.length * 2);
        }
        CALLERS.put(callersKey, callers);
        int number = enter(place, place.site().owner.definer.younger(callers.youngest()));
        if (number != 0) {
            insert(index, (key & ~NUMBER_MASK) | number);
        }
        return number;
    }

    /** Returns its number, or zero if there is none left. */
    private static int enter(Place place, WovenLoader loader) {
        if (lastNumber == NUMBER_MASK) {
            return 0;
        }
        entries.add(new Entry(++lastNumber, place, loader));
        if (entries.size() >= MAX_PLACES || lastNumber == NUMBER_MASK) {
            full = true;
            Limit.PLACES.reach();
        }
        return lastNumber;
    }

    private static @Nullable Entry find(List<Entry> sorted, int number) {
        int low = 0;
        int high = Math.min(number, sorted.size()) - 1;
        // The first probe hits unless an earlier place was dropped.
        for (int probe = high; low <= high; probe = (low + high) >>> 1) {
            Entry entry = sorted.get(probe);
            if (entry.number == number) {
                return entry;
            } else if (entry.number < number) {
                low = probe + 1;
            } else {
                high = probe - 1;
            }
        }
        return null;
    }

    private static void reindex(int length) {
        long[] rebuilt = new long[length];
        for (long cell : index) {
            if (cell != 0 && find(entries, Epoch.place(cell)) != null) {
                insert(rebuilt, cell);
            }
        }
        index = rebuilt;
    }

    private static void insert(long[] cells, long cell) {
        int mask = cells.length - 1;
        int i = (int) (cell >>> Epoch.PLACE_BITS) & mask;
        while (cells[i] != 0) {
            i = (i + 1) & mask;
        }
        cells[i] = cell;
    }
}
