package dev.snag.runtime.race;

import dev.snag.runtime.Limit;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.WeakIdentityTable;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Objects;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Checks {@code getValue} and {@code setValue} on the entries of thread-unsafe maps.
 *
 * <p>An entry does not know its map, and a weak-table entry for each would cost more than the iteration. So the thread
 * remembers the map of the entry that it met last, which covers a loop. The first few entries from each site also get a
 * shadow of their own, which covers an entry that is kept or handed to another thread.
 */
public final class EntryChecks {
    /** Stands in for the map's size, which only decides how many keys are remembered. */
    private static final int KEYS_ASSUMED = 4;

    record Met(Object entry, Object map) {}

    private record Entry(ObjectShadow map, @Nullable ObjectShadow value) {}

    private static final WeakIdentityTable<Entry> ENTRIES = new WeakIdentityTable<>();

    private EntryChecks() {}

    @DontInline
    public static void obtained(Object iterator, Object entry, ThreadState thread, int siteNumber) {
        try {
            Object map = entry.getClass().getClassLoader() == null ? ObjectChecks.rootOf(iterator) : null;
            if (!(map instanceof Map) || !isLive(entry)) {
                return;
            }
            CallSite site = (CallSite) Sites.get(siteNumber);
            if (site.entryBudget > 0) {
                site.entryBudget--;
                ObjectShadow shadow = ObjectChecks.shadowOf(map);
                ENTRIES.putIfAbsent(entry, new Entry(shadow, new ObjectShadow(null, shadow.subject)));
            } else {
                RacePart.of(thread).lastEntry = new WeakReference<>(new Met(entry, map));
            }
        } catch (OutOfMemoryError noMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }

    @DontInline
    public static void access(Object receiver, boolean writes, ThreadState thread, long context, int site) {
        if (!Gate.admits(Sites.get(site), writes, thread)) {
            return;
        }
        try {
            Met last = RacePart.of(thread).lastEntry.get();
            Object lastMap = last != null && last.entry == receiver ? last.map : null;
            Entry kept = lastMap == null && isLive(receiver) ? ENTRIES.get(receiver) : null;
            Object map = lastMap != null ? lastMap : kept == null ? null : kept.map.get();
            if (kept == null && (map == null || thread.nursery.contains(map, thread.epoch, site))) {
                return;
            }
            Entry entry = kept != null ? kept : new Entry(ObjectChecks.shadowOf(Objects.requireNonNull(map)), null);
            if (kept == null && !writes && !entry.map.hasKeyBudget()) {
                return;
            }
            long word = Races.wordFor(thread, context, site);
            Conflict conflict = writes ? entry.map.access(Effect.REPLACE, word, thread) : null;
            if (conflict == null && entry.value != null) {
                conflict = entry.value.access(writes ? Effect.WRITE : Effect.READ, word, thread);
            }
            if (conflict == null && (writes || entry.map.hasKeyBudget())) {
                long key = KeyFingerprints.of(((Map.Entry<?, ?>) receiver).getKey(), map, thread);
                conflict = entry.map.accessKey(key, KEYS_ASSUMED, writes, word, thread);
            }
            if (conflict != null) {
                Races.onObject(thread, receiver, entry.map.witness, entry.map.subject, conflict, writes, site, null);
            }
        } catch (OutOfMemoryError noMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }

    /** Whether the iterator class with this name yields entries that are checked here. */
    static boolean areFollowedIn(String iterator) {
        return iterator.startsWith("java.util.HashMap$")
                || iterator.startsWith("java.util.LinkedHashMap$")
                || iterator.startsWith("java.util.TreeMap$");
    }

    /** Whether it is a node of the map itself, rather than a copy, a wrapper, or a key that happens to be an entry. */
    private static boolean isLive(Object entry) {
        String type = entry.getClass().getName();
        return type.equals("java.util.HashMap$Node")
                || type.equals("java.util.LinkedHashMap$Entry")
                || type.equals("java.util.TreeMap$Entry");
    }
}
