package dev.snag.check.internal.model;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.Vector;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Writes down all that an object can reach, as a list of tokens. Objects with equal lists behave alike.
 *
 * <p>The class's own {@code equals} would not do: many classes have none, and two caches can be equal as maps and still
 * evict differently. So this reads fields, and takes the JDK's collections, whose fields are closed, in the order of
 * their iterators. An object met twice is written as its number, which keeps aliasing and ends cycles. If anything
 * cannot be read, there is no fingerprint, and the search merely merges fewer states.
 */
final class Fingerprint {
    private static final int MAX_TOKENS = 100_000;

    private static final Set<Class<?>> VALUES = Set.of(
            String.class,
            Boolean.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            BigInteger.class,
            BigDecimal.class,
            UUID.class,
            Class.class,
            Object.class);

    /** The JDK classes whose iterators show all of their state. */
    private static final Set<Class<?>> CONTAINERS = Set.of(
            ArrayList.class,
            LinkedList.class,
            ArrayDeque.class,
            PriorityQueue.class,
            Vector.class,
            java.util.Stack.class,
            HashSet.class,
            LinkedHashSet.class,
            TreeSet.class,
            HashMap.class,
            LinkedHashMap.class,
            TreeMap.class,
            Hashtable.class);

    /** Those whose {@code toString} does. */
    private static final Set<Class<?>> SHOWN_WHOLE =
            Set.of(AtomicInteger.class, AtomicLong.class, AtomicBoolean.class, StringBuilder.class, BitSet.class);

    /** A class's instance fields, and the first of its ancestors whose fields are closed. */
    private record Layout(List<Field> fields, Class<?> closed) {}

    private record Reference(int number) {}

    private static final ClassValue<Layout> LAYOUTS = new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
            List<Field> fields = new ArrayList<>();
            Class<?> owner = type;
            for (;
                    owner.getModule().isOpen(owner.getPackageName(), Fingerprint.class.getModule());
                    owner = owner.getSuperclass()) {
                for (Field field : owner.getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers())) {
                        field.setAccessible(true);
                        fields.add(field);
                    }
                }
                if (owner.getSuperclass() == null) {
                    break;
                }
            }
            return new Layout(List.copyOf(fields), owner);
        }
    };

    private final List<@Nullable Object> tokens = new ArrayList<>();
    private final IdentityHashMap<Object, Reference> references = new IdentityHashMap<>();
    private final Deque<Object> unread = new ArrayDeque<>();

    private Fingerprint() {}

    /** Null if the object reaches something unreadable, or too much. */
    static @Nullable List<@Nullable Object> of(Object root) {
        Fingerprint print = new Fingerprint();
        print.add(root);
        while (!print.unread.isEmpty()) {
            Object next = print.unread.remove();
            if (!print.read(next, next == root) || print.tokens.size() > MAX_TOKENS) {
                return null;
            }
        }
        return print.tokens;
    }

    private void add(@Nullable Object value) {
        if (value == null || VALUES.contains(value.getClass()) || isJdkValue(value)) {
            tokens.add(value);
        } else {
            tokens.add(references.computeIfAbsent(value, unseen -> {
                unread.add(unseen);
                return new Reference(references.size());
            }));
        }
    }

    private static boolean isJdkValue(Object value) {
        return value instanceof Enum || value.getClass().getPackageName().equals("java.time");
    }

    private boolean read(Object object, boolean isRoot) {
        tokens.add(object.getClass());
        if (object.getClass().isArray()) {
            int length = Array.getLength(object);
            tokens.add(length);
            for (int i = 0; i < Math.min(length, MAX_TOKENS); i++) {
                add(Array.get(object, i));
            }
            return true;
        }
        Layout layout = LAYOUTS.get(object.getClass());
        for (Field field : layout.fields) {
            Object value = valueOf(field, object);
            if (!(isRoot && Modifier.isFinal(field.getModifiers()) && isLock(value))) {
                add(value);
            }
        }
        return layout.closed == Object.class || layout.closed == Record.class || readClosed(object, layout.closed);
    }

    /** A coarse-grained specification has a lock, which is free between calls and new in each object. */
    private static boolean isLock(@Nullable Object value) {
        return value != null
                && (value.getClass() == Object.class
                        || value.getClass().getPackageName().equals("java.util.concurrent.locks"));
    }

    private boolean readClosed(Object object, Class<?> jdkClass) {
        if (CONTAINERS.contains(jdkClass) && object instanceof Collection<?> elements) {
            tokens.add(elements.size());
            elements.forEach(this::add);
            tokens.add(
                    object instanceof SortedSet<?> sorted
                            ? sorted.comparator()
                            : object instanceof PriorityQueue<?> heap ? heap.comparator() : null);
            return true;
        }
        if (CONTAINERS.contains(jdkClass) && object instanceof Map<?, ?> entries) {
            tokens.add(entries.size());
            entries.forEach((key, value) -> {
                add(key);
                add(value);
            });
            tokens.add(object instanceof SortedMap<?, ?> sorted ? sorted.comparator() : null);
            return true;
        }
        if (object instanceof AtomicReference<?> reference) {
            add(reference.get());
            return true;
        }
        if (SHOWN_WHOLE.contains(object.getClass())) {
            tokens.add(object.toString());
            return true;
        }
        return false;
    }

    private static @Nullable Object valueOf(Field field, Object holder) {
        try {
            return field.get(holder);
        } catch (IllegalAccessException e) {
            throw new LinkageError("cannot read " + field, e);
        }
    }
}
