package dev.snag.demo.queue;

import static java.util.Objects.requireNonNull;

import dev.snag.demo.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The queue of Michael and Scott (1996). It holds no nulls, and both operations are lock-free.
 *
 * <p>The head is a dummy node, and the first element is in its successor. Enqueuing takes two steps, linking the node
 * and swinging the tail, and any thread that finds the first done does the second. So the tail is the last node or the
 * one before, and the head never passes it.
 */
public class MichaelScottQueue<E> {
    private static final VarHandle HEAD =
            Handles.field(MethodHandles.lookup(), MichaelScottQueue.class, "head", Node.class);
    private static final VarHandle TAIL =
            Handles.field(MethodHandles.lookup(), MichaelScottQueue.class, "tail", Node.class);
    private static final VarHandle NEXT = Handles.field(MethodHandles.lookup(), Node.class, "next", Node.class);

    static final class Node<E> {
        /** Null once the node is the dummy, so that the queue keeps no dequeued element alive. */
        volatile @Nullable E item;

        /** Set once. */
        volatile @Nullable Node<E> next;

        Node(@Nullable E item) {
            this.item = item;
        }
    }

    private volatile Node<E> head = new Node<>(null);
    private volatile Node<E> tail = head;

    public void enqueue(E item) {
        Node<E> node = new Node<>(requireNonNull(item));
        while (true) {
            Node<E> last = tail;
            Node<E> next = last.next;
            if (next != null) {
                swingTail(last, next);
            } else if (NEXT.compareAndSet(last, null, node)) { // linearization point
                swingTail(last, node);
                return;
            }
        }
    }

    /** Null if the queue is empty. */
    public @Nullable E dequeue() {
        while (true) {
            Node<E> dummy = head;
            Node<E> first = dummy.next; // linearization point if empty: a node with no successor is still the head
            if (first == null) {
                return null;
            }
            if (dummy == tail) {
                swingTail(dummy, first);
            }
            E item = first.item;
            if (tryAdvance(dummy, first)) {
                return item;
            }
        }
    }

    /** Makes {@code first} the dummy. Only the winner may clear its item, which the others then do not use. */
    boolean tryAdvance(Node<E> dummy, Node<E> first) {
        boolean won = replaceHead(dummy, first); // linearization point of dequeue
        if (won) {
            first.item = null;
        }
        return won;
    }

    final boolean replaceHead(Node<E> expected, Node<E> node) {
        return HEAD.compareAndSet(this, expected, node);
    }

    /** If this fails, another thread has done it. */
    private void swingTail(Node<E> last, Node<E> next) {
        TAIL.compareAndSet(this, last, next);
    }
}
