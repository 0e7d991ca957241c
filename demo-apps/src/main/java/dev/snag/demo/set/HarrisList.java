package dev.snag.demo.set;

import static java.util.Objects.requireNonNull;

import dev.snag.demo.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Harris's lock-free ordered list (2001), with Michael's way of unlinking one node at a time (2002).
 *
 * <p>A node is removed in two steps. Marking its link takes it out of the abstract list, and freezes the link, so that
 * nothing can be inserted after it. Then whoever passes unlinks it. Java cannot steal a bit from a pointer, so a link
 * is an immutable pair, and a CAS compares pairs by identity.
 *
 * <p>Searches start from a node that is never removed.
 */
final class HarrisList {
    private static final VarHandle LINK = Handles.field(MethodHandles.lookup(), Node.class, "link", Link.class);

    /** Where an element belongs. */
    interface Position<T> {
        /** Negative to go on past this element, zero if it is the one, and positive to stop before it. */
        int of(T element);
    }

    record Link<T>(@Nullable Node<T> next, boolean marked) {}

    static final class Node<T> {
        private final @Nullable T element;
        volatile Link<T> link = new Link<>(null, false);

        /** Only the first node of a list has no element. */
        Node(@Nullable T element) {
            this.element = element;
        }

        T element() {
            return requireNonNull(element);
        }

        /** Returns false if another thread has marked it. */
        boolean mark() {
            for (Link<T> seen = link; !seen.marked; seen = link) {
                if (LINK.compareAndSet(this, seen, new Link<>(seen.next, true))) {
                    return true;
                }
            }
            return false;
        }
    }

    /** The unmarked link at which a search ended, and the node that it leads to if that is the one. */
    record Window<T>(Node<T> before, Link<T> link, @Nullable Node<T> found) {
        /** Fails if the link has changed or been marked since the search. */
        boolean redirect(@Nullable Node<T> next) {
            return LINK.compareAndSet(before, link, new Link<>(next, false));
        }
    }

    private HarrisList() {}

    /** Lock-free. It unlinks the marked nodes on its way. */
    static <T> Window<T> search(Node<T> start, Position<T> position) {
        Node<T> before = start;
        while (true) {
            Link<T> link = before.link;
            Node<T> node = link.next;
            if (link.marked) {
                before = start;
                continue;
            }
            if (node == null) {
                return new Window<>(before, link, null);
            }
            Link<T> onward = node.link;
            if (onward.marked) {
                new Window<>(before, link, node).redirect(onward.next);
                continue;
            }
            int order = position.of(node.element());
            if (order >= 0) {
                return new Window<>(before, link, order == 0 ? node : null);
            }
            before = node;
        }
    }

    /** Lock-free. Returns {@code node} if it went in, and otherwise the one that is in its place. */
    static <T> Node<T> insert(Node<T> start, Position<T> position, Node<T> node) {
        while (true) {
            Window<T> window = search(start, position);
            if (window.found != null) {
                return window.found;
            }
            node.link = new Link<>(window.link.next, false);
            if (window.redirect(node)) {
                return node;
            }
        }
    }
}
