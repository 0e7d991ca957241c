package dev.snag.core.deadlock;

import dev.snag.runtime.Vm;
import dev.snag.runtime.util.InstanceFields;
import java.lang.ref.Reference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Short, bounded walks through the fields of the application's objects. They call none of its methods, and never go on
 * through a thread, a class or another executor, behind which lies everything.
 */
final class FieldWalk {
    private static final int MAX_OBJECTS = 2_000;
    private static final int MAX_QUEUE_PARTS = 100_000;
    private static final int WRAPPER_DEPTH = 3;

    private FieldWalk() {}

    /** The root and what lies within so many references of it, nearest first. */
    static List<Object> from(Object root, int depth) {
        Set<Object> seen = identitySet();
        List<Object> found = new ArrayList<>(List.of(root));
        seen.add(root);
        for (int level = 0, next = 0; level < depth; level++) {
            for (int end = found.size(); next < end; next++) {
                Object each = found.get(next);
                if (each == root || !isBoundary(each)) {
                    referentsOf(each)
                            .filter(seen::add)
                            .limit(Math.max(0, MAX_OBJECTS - found.size()))
                            .forEach(found::add);
                }
            }
        }
        return found;
    }

    static boolean leadsTo(Object root, Object target, int depth) {
        return from(root, depth).stream().anyMatch(each -> each == target);
    }

    /** What the collections in the owner's fields hold. They may be a library's own, so nodes are known by name. */
    static List<Object> queuedIn(Object owner) {
        List<Object> elements = new ArrayList<>();
        Set<Object> seen = identitySet();
        ArrayDeque<Object> pending = new ArrayDeque<>();
        referentsOf(owner).filter(FieldWalk::isContainer).filter(seen::add).forEach(pending::add);
        while (!pending.isEmpty() && seen.size() < MAX_QUEUE_PARTS) {
            referentsOf(pending.remove())
                    .limit(MAX_QUEUE_PARTS)
                    .filter(seen::add)
                    .forEach(part -> (isContainer(part) ? pending : elements).add(part));
        }
        return elements;
    }

    /** Whether the task, bare or wrapped, waits in one of the executor's queues. */
    static boolean isQueued(Object task, Object executor) {
        return queuedIn(executor).stream()
                .filter(element ->
                        element == task || !(isBoundary(element) || element instanceof AbstractOwnableSynchronizer))
                .anyMatch(element ->
                        element == task || (element instanceof Runnable && leadsTo(element, task, WRAPPER_DEPTH)));
    }

    static Set<Object> identitySet() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
    }

    private static boolean isContainer(Object part) {
        String type = part.getClass().getName();
        return part instanceof Object[]
                || part instanceof Collection
                || part instanceof AtomicReferenceArray
                || (!(part instanceof Runnable) && (type.endsWith("Node") || type.endsWith("Queue")));
    }

    private static boolean isBoundary(Object object) {
        return object instanceof Thread
                || object instanceof Executor
                || object instanceof Class
                || object instanceof ClassLoader
                || object instanceof ThreadGroup
                || object instanceof Reference
                || object instanceof String
                || object.getClass().getPackageName().startsWith(Vm.class.getPackageName());
    }

    private static Stream<Object> referentsOf(Object object) {
        Stream<@Nullable Object> parts = object instanceof Object[] elements
                ? Arrays.stream(elements)
                : InstanceFields.of(object).stream().map(field -> field.in(object));
        return parts.filter(Objects::nonNull);
    }
}
