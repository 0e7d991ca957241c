package dev.snag.core.deadlock;

import dev.snag.runtime.Limit;
import dev.snag.runtime.util.InstanceFields;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The order of the threads that are queued on a read-write lock, read from its nodes without touching the lock. */
final class LockQueue {
    private static final int MAX_LENGTH = 1 << 20;

    /** For each queued thread, the nearest writer ahead of it that will not give up; null if there is none. */
    private final Map<ThreadView, @Nullable ThreadView> ahead = new HashMap<>();

    private @Nullable ThreadView aheadOfNewcomer;

    LockQueue(Object sync, Snapshot snapshot) {
        ArrayDeque<Object> nodes = new ArrayDeque<>();
        for (Object node = InstanceFields.reference(sync, "tail");
                node != null && nodes.size() < MAX_LENGTH;
                node = InstanceFields.reference(node, "prev")) {
            nodes.addFirst(node);
        }
        if (nodes.size() == MAX_LENGTH) {
            Limit.WAIT_SEARCH.reach();
        }
        // The first node is the head, which stands for the present holder.
        nodes.pollFirst();
        boolean fair = sync.getClass().getName().endsWith("$FairSync");
        ThreadView writer = null;
        for (Object node : nodes) {
            ThreadView thread = snapshot.viewOf(InstanceFields.reference(node, "waiter"));
            if (thread != null && thread.wanted != null && thread.wanted.target() == sync && !thread.wanted.shared()) {
                writer = thread;
                // An unfair lock holds a new reader back only for a writer at the very front.
                aheadOfNewcomer = fair || node == nodes.peekFirst() ? writer : aheadOfNewcomer;
                continue;
            }
            // A stamped lock hangs the readers that arrive together on one node.
            int count = 0;
            for (Object reader = node;
                    reader != null && count++ < MAX_LENGTH;
                    reader = InstanceFields.reference(reader, "cowaiters")) {
                ThreadView queued = snapshot.viewOf(InstanceFields.reference(reader, "waiter"));
                if (queued != null) {
                    ahead.put(queued, writer);
                }
            }
        }
    }

    /** {@code arriving} says that a reader which is not queued yet is about to be. */
    @Nullable
    ThreadView writerAheadOf(ThreadView reader, boolean arriving) {
        return ahead.containsKey(reader) || !arriving ? ahead.get(reader) : aheadOfNewcomer;
    }
}
