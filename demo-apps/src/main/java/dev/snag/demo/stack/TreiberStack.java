package dev.snag.demo.stack;

import static java.util.Objects.requireNonNull;

import dev.snag.demo.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Treiber's stack (1986): a list whose head is swung by compare-and-set. It holds no nulls.
 *
 * <p>{@code push} and {@code pop} are lock-free, since a CAS fails only if another has succeeded. {@code peek} and
 * {@code iterator} are wait-free. Nodes never change and are never reused. So an unchanged head means an unchanged
 * stack, and any head is a snapshot.
 */
public class TreiberStack<E> implements Iterable<E> {
    private static final VarHandle HEAD = Handles.field(MethodHandles.lookup(), TreiberStack.class, "head", Node.class);

    static final class Node<E> {
        final E item;
        final @Nullable Node<E> next;

        Node(E item, @Nullable Node<E> next) {
            this.item = item;
            this.next = next;
        }
    }

    volatile @Nullable Node<E> head;

    public void push(E item) {
        requireNonNull(item);
        while (!tryLink(new Node<>(item, head))) {
            Thread.onSpinWait();
        }
    }

    boolean tryLink(Node<E> node) {
        return HEAD.compareAndSet(this, node.next, node); // linearization point of push
    }

    /** Null if the stack is empty. */
    public @Nullable E pop() {
        while (true) {
            Node<E> top = head; // linearization point if empty
            if (top == null) {
                return null;
            }
            if (HEAD.compareAndSet(this, top, top.next)) { // linearization point
                return top.item;
            }
        }
    }

    /** Null if the stack is empty. */
    public @Nullable E peek() {
        Node<E> top = head; // linearization point
        return top == null ? null : top.item;
    }

    /** The elements at one moment, top first, whatever happens to the stack afterwards. */
    @Override
    public Iterator<E> iterator() {
        Node<E> top = head; // linearization point
        return Stream.iterate(top, Objects::nonNull, node -> node.next)
                .map(node -> node.item)
                .iterator();
    }
}
