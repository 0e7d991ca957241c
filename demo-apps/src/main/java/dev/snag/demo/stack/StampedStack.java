package dev.snag.demo.stack;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stack that never allocates: a fixed set of nodes moves between two Treiber lists, of used and of free ones. It
 * holds no nulls, and both operations are lock-free.
 *
 * <p>With reuse, a head that is the same node again need not be the same list: the ABA problem. So each head is a
 * stamped reference, as in IBM's System/370 free lists: one word with the node's index and a stamp that every change
 * advances. A stale CAS could succeed only after exactly 2^32 changes.
 */
public class StampedStack<E> {
    private static final VarHandle HEADS = MethodHandles.arrayElementVarHandle(long[].class);
    private static final VarHandle NEXT = MethodHandles.arrayElementVarHandle(int[].class);

    private static final int USED = 0;
    private static final int FREE = 1;

    /** Nodes are numbered from one, so that a head of zero is an empty list. */
    private static final int NONE = 0;

    /** The stamp in the high half, the node in the low half. */
    private final long[] heads = new long[2];

    /** Opaque, not plain: a thread that is about to fail its CAS may read a link while it is rewritten. */
    private final int[] next;

    /** Plain: only the thread that has taken a node off a list touches its item. */
    private final List<@Nullable E> items;

    public StampedStack(int capacity) {
        if (capacity < 1) {
            throw new IllegalArgumentException("the capacity must be positive, not " + capacity);
        }
        items = new ArrayList<>(Collections.nCopies(capacity + 1, null));
        next = new int[capacity + 1];
        Arrays.setAll(next, node -> node == capacity ? NONE : node + 1);
        heads[FREE] = 1;
    }

    /** Throws {@link IllegalStateException} if no node is free. Each running operation may be holding one. */
    public void push(E item) {
        requireNonNull(item);
        int node = unlink(FREE);
        if (node == NONE) {
            throw new IllegalStateException("the stack is full");
        }
        items.set(node, item);
        link(USED, node); // linearization point: its CAS
    }

    /** Null if the stack is empty. */
    public @Nullable E pop() {
        int node = unlink(USED); // linearization point: its CAS, or its read of an empty head
        if (node == NONE) {
            return null;
        }
        E item = items.set(node, null);
        link(FREE, node);
        return item;
    }

    /** The head that replaces {@code seen} to point at {@code node}. */
    long successor(long seen, int node) {
        return (((seen >>> Integer.SIZE) + 1) << Integer.SIZE) | node;
    }

    private void link(int list, int node) {
        long seen;
        do {
            seen = (long) HEADS.getVolatile(heads, list);
            NEXT.setOpaque(next, node, (int) seen);
        } while (!HEADS.compareAndSet(heads, list, seen, successor(seen, node)));
    }

    private int unlink(int list) {
        while (true) {
            long seen = (long) HEADS.getVolatile(heads, list);
            int node = (int) seen;
            if (node == NONE
                    || HEADS.compareAndSet(heads, list, seen, successor(seen, (int) NEXT.getOpaque(next, node)))) {
                return node;
            }
        }
    }
}
