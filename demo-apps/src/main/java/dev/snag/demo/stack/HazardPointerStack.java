package dev.snag.demo.stack;

import static java.util.Objects.requireNonNull;

import dev.snag.demo.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * A Treiber stack that reuses its nodes, made safe by hazard pointers (Michael, 2004). It holds no nulls, and both
 * operations are lock-free.
 *
 * <p>Before a thread relies on a node, it publishes it as its hazard and checks that it is still the head. A popped
 * node is reused only while it is nobody's hazard. So a node that is both a thread's hazard and the head has not left
 * the stack since that check, and its link is still true.
 *
 * <p>A thread borrows a record for one operation, so there are only as many records as operations have ever overlapped.
 */
public class HazardPointerStack<E> {
    private static final VarHandle HEAD =
            Handles.field(MethodHandles.lookup(), HazardPointerStack.class, "head", Node.class);
    private static final VarHandle RECORDS =
            Handles.field(MethodHandles.lookup(), HazardPointerStack.class, "records", HazardRecord.class);
    private static final VarHandle BORROWED =
            Handles.field(MethodHandles.lookup(), HazardRecord.class, "borrowed", boolean.class);

    /** A record leaves further nodes to the garbage collector. */
    private static final int MAX_RETIRED = 64;

    /** Its fields are plain: they are written only while no other thread can rely on the node. */
    static final class Node<E> {
        @Nullable
        E item;

        @Nullable
        Node<E> next;
    }

    static final class HazardRecord<E> {
        volatile boolean borrowed = true;
        volatile @Nullable Node<E> hazard;

        /** Popped nodes, oldest first. Only the borrower uses it. */
        final Deque<Node<E>> retired = new ArrayDeque<>();

        final @Nullable HazardRecord<E> next;

        HazardRecord(@Nullable HazardRecord<E> next) {
            this.next = next;
        }
    }

    private volatile @Nullable Node<E> head;
    private volatile @Nullable HazardRecord<E> records;

    public void push(E item) {
        requireNonNull(item);
        HazardRecord<E> own = borrow();
        Node<E> node = recycle(own);
        own.borrowed = false;
        node.item = item;
        Node<E> top;
        do {
            top = head;
            node.next = top;
        } while (!replaceHead(top, node)); // linearization point
    }

    /** Null if the stack is empty. */
    public @Nullable E pop() {
        HazardRecord<E> own = borrow();
        Node<E> top;
        do {
            top = head; // linearization point if empty
        } while (top != null && !tryUnlink(top, own));
        own.hazard = null;
        E item = top == null ? null : retire(top, own);
        own.borrowed = false;
        return item;
    }

    boolean tryUnlink(Node<E> top, HazardRecord<E> own) {
        own.hazard = top;
        // Until the hazard was visible, the node could be reused. Hence the second look.
        return head == top && replaceHead(top, top.next); // linearization point of pop
    }

    final boolean replaceHead(@Nullable Node<E> expected, @Nullable Node<E> node) {
        return HEAD.compareAndSet(this, expected, node);
    }

    private @Nullable E retire(Node<E> node, HazardRecord<E> own) {
        E item = node.item;
        node.item = null;
        if (own.retired.size() < MAX_RETIRED) {
            own.retired.add(node);
        }
        return item;
    }

    private Node<E> recycle(HazardRecord<E> own) {
        for (Iterator<Node<E>> nodes = own.retired.iterator(); nodes.hasNext(); ) {
            Node<E> node = nodes.next();
            if (!isHazard(node)) {
                nodes.remove();
                return node;
            }
        }
        return new Node<>();
    }

    private boolean isHazard(Node<E> node) {
        for (HazardRecord<E> each = records; each != null; each = each.next) {
            if (each.hazard == node) {
                return true;
            }
        }
        return false;
    }

    private HazardRecord<E> borrow() {
        for (HazardRecord<E> each = records; each != null; each = each.next) {
            if (!each.borrowed && BORROWED.compareAndSet(each, false, true)) {
                return each;
            }
        }
        HazardRecord<E> added;
        do {
            added = new HazardRecord<>(records);
        } while (!RECORDS.compareAndSet(this, added.next, added));
        return added;
    }
}
