package dev.snag.runtime.hooks;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Vm;
import dev.snag.runtime.race.RacePart;
import dev.snag.runtime.state.SyncState;
import dev.snag.runtime.sync.MapClocks;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.concurrent.ConcurrentHashMap;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Calls from inside {@code ConcurrentHashMap}. {@code owner} is the map, one of its views, or a traversal of it. */
public final class MapHooks {
    private static final String MAP = "java.util.concurrent.ConcurrentHashMap";
    private static final long NODE_HASH = Vm.offsetOf(Vm.jdkClass(MAP + "$Node"), "hash");
    private static final Class<?> VIEW = Vm.jdkClass(MAP + "$CollectionView");
    private static final long VIEW_MAP = Vm.offsetOf(VIEW, "map");
    private static final Class<?> TRAVERSER = Vm.jdkClass(MAP + "$Traverser");
    private static final long TRAVERSER_TABLE = Vm.offsetOf(TRAVERSER, "tab");

    private MapHooks() {}

    @DontInline
    public static void updating(Object map, int hash) {
        try {
            ThreadState thread = Threads.current();
            MapClocks clocks = clocksOf(map, thread);
            if (clocks != null) {
                clocks.updated(hash, thread);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    public static void clearing(Object map) {
        try {
            ThreadState thread = Threads.current();
            MapClocks clocks = clocksOf(map, thread);
            if (clocks != null) {
                clocks.cleared(thread);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    @DontInline
    public static void retrieved(Object map, int hash) {
        ThreadState thread = Threads.current();
        MapClocks clocks = findClocks(map, thread);
        if (clocks != null) {
            clocks.retrieved(hash, thread);
        }
    }

    public static void retrievedAll(Object map) {
        ThreadState thread = Threads.current();
        MapClocks clocks = findClocks(map, thread);
        if (clocks != null) {
            clocks.retrievedAll(thread);
        }
    }

    /** Before a search that goes on in a node's own code, where the map is out of reach. */
    @DontInline
    public static void searching(Object map, int hash) {
        ThreadState thread = Threads.current();
        if (!thread.muted) {
            RacePart part = RacePart.of(thread);
            part.searchedMap = findClocks(map, thread);
            part.searchedHash = hash;
        }
    }

    /** Before a node's code passes a stored key to the application's {@code equals} or {@code compareTo}. */
    public static void comparing() {
        ThreadState thread = Threads.current();
        RacePart part = RacePart.of(thread);
        if (part.searchedMap != null) {
            part.searchedMap.retrieved(part.searchedHash, thread);
        }
    }

    @DontInline
    public static void visited(@Nullable Object node, Object owner) {
        if (node == null) {
            return;
        }
        Object mapOrTable = owner instanceof ConcurrentHashMap
                ? owner
                : TRAVERSER.isInstance(owner)
                        ? UNSAFE.getReference(owner, TRAVERSER_TABLE)
                        : VIEW.isInstance(owner) ? UNSAFE.getReference(owner, VIEW_MAP) : BulkTasks.tableOf(owner);
        if (mapOrTable != null) {
            retrieved(mapOrTable, UNSAFE.getInt(node, NODE_HASH));
        }
    }

    /** Before the map publishes a table. A traversal knows only the table, which must lead to the map's clocks. */
    public static void growing(@Nullable Object table, Object map) {
        try {
            ThreadState thread = Threads.current();
            if (table != null && clocksOf(map, thread) != null) {
                SyncState.of(map, thread).alias(table);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    private static @Nullable MapClocks findClocks(Object map, ThreadState thread) {
        try {
            SyncState state = thread.muted ? null : SyncState.find(map);
            return state != null && state.extra() instanceof MapClocks clocks ? clocks : null;
        } catch (OutOfMemoryError noMemory) {
            Limit.ORDERING_LOST.reached = true;
            return null;
        }
    }

    private static @Nullable MapClocks clocksOf(Object map, ThreadState thread) {
        SyncState state = thread.muted ? null : SyncState.of(map, thread);
        if (state == null || state.isIncidental(thread)) {
            return null;
        }
        return state.extra() instanceof MapClocks clocks ? clocks : (MapClocks) state.extraIfAbsent(new MapClocks());
    }

    private static final class BulkTasks {
        private static long table;

        /** Found on first use, so that start-up need not load the fork-join classes. */
        static @Nullable Object tableOf(Object task) {
            if (table == 0) {
                table = Vm.offsetOf(Vm.jdkClass(MAP + "$BulkTask"), "tab");
            }
            return UNSAFE.getReference(task, table);
        }
    }
}
