package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Vm;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.Hashes;
import dev.snag.runtime.util.InstanceFields;
import dev.snag.runtime.util.WeakIdentityTable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Tells a map's keys apart without calling the application's {@code equals} or {@code hashCode}, which could have side
 * effects. Two keys get one fingerprint if they are the same object, or equal in every field and shown to compare by those
 * fields. Keys that are equal in some other way count as different, which can only hide a race.
 *
 * <p>Records and the JDK's value classes compare by their fields. Any other {@code equals} may go by identity, as an
 * entity's does until it has an id. So such a key counts by its fields only while the map holds another object for it:
 * if the call then finds it, it was not by identity.
 */
final class KeyFingerprints {
    private static final int MAX_CHARACTERS = 1_024;
    private static final int MAX_DEPTH = 3;
    private static final int MAX_FIELDS = 16;
    private static final int MAX_KEYS_SEARCHED = 64;

    private static final long COMPARATOR = Vm.offsetOf(TreeMap.class, "comparator");

    /** Not all of the JDK: a {@code Method} hides its fields, and a proxy passes {@code equals} on. */
    private static final String[] JDK_VALUES = {
        "java.io.File", "java.math.", "java.net.URI", "java.time.", "java.util.", "sun.nio.fs."
    };

    /** No fields if the class counts by identity. {@code certain} is whether equal fields make equal objects. */
    private record Equality(List<InstanceFields.Slot> fields, boolean certain) {}

    private static final Equality IDENTITY = new Equality(List.of(), true);
    private static final WeakIdentityTable<Equality> COMPARED = new WeakIdentityTable<>();

    private KeyFingerprints() {}

    static long of(@Nullable Object key, @Nullable Object map, ThreadState thread) {
        boolean ownRule = map instanceof IdentityHashMap
                || (map instanceof TreeMap && UNSAFE.getReference(map, COMPARATOR) != null);
        return ownRule ? identityOf(key) : valueOf(key, map, 0, thread);
    }

    /** {@code map} is null for a part of a key. */
    @DontInline
    private static long valueOf(@Nullable Object key, @Nullable Object map, int depth, ThreadState thread) {
        if (key instanceof String text && text.length() <= MAX_CHARACTERS) {
            long hash = Hashes.mix(text.length(), 0);
            for (int i = 0; i < text.length(); i++) {
                hash = Hashes.mix(hash, text.charAt(i));
            }
            return hash;
        }
        if (key instanceof Integer number) {
            return Hashes.mix(Hashes.mix(-1, 0), number);
        }
        Equality equality = key == null || depth == MAX_DEPTH ? IDENTITY : equalityOf(key, thread);
        if (key == null || equality.fields.isEmpty() || (!equality.certain && mayHold(map, key))) {
            return identityOf(key);
        }
        long hash = identityOf(key.getClass());
        for (InstanceFields.Slot field : equality.fields) {
            hash = Hashes.mix(
                    hash, field.isReference() ? valueOf(field.in(key), null, depth + 1, thread) : bitsOf(key, field));
        }
        return hash;
    }

    /** Whether this very object may be one of the map's keys. A subclass's map would run the application's code. */
    private static boolean mayHold(@Nullable Object map, Object key) {
        if (!(map instanceof HashMap || map instanceof TreeMap)
                || map.getClass().getClassLoader() != null) {
            return true;
        }
        try {
            int searched = 0;
            for (Object held : ((Map<?, ?>) map).keySet()) {
                if (held == key || ++searched > MAX_KEYS_SEARCHED) {
                    return true;
                }
            }
            return false;
        } catch (RuntimeException changedMeanwhile) {
            return true;
        }
    }

    private static long identityOf(@Nullable Object key) {
        return Hashes.mix(Hashes.mix(-2, 0), System.identityHashCode(key));
    }

    private static long bitsOf(Object key, InstanceFields.Slot field) {
        return switch (field.typeName()) {
            case "long", "double" -> UNSAFE.getLong(key, field.offset());
            case "int", "float" -> UNSAFE.getInt(key, field.offset());
            case "short", "char" -> UNSAFE.getShort(key, field.offset());
            default -> UNSAFE.getByte(key, field.offset());
        };
    }

    private static Equality equalityOf(Object key, ThreadState thread) {
        Equality known = COMPARED.get(key.getClass());
        if (known != null) {
            return known;
        }
        return new Muting<Equality>() {
            @Override
            protected Equality work() {
                return COMPARED.putIfAbsent(key.getClass(), examine(key));
            }
        }.on(thread);
    }

    private static Equality examine(Object key) {
        Class<?> type = key.getClass();
        try {
            Method equals = type.getMethod("equals", Object.class);
            boolean jdkValue = isJdkValue(key);
            if (equals.getDeclaringClass() == Object.class || !(jdkValue || showsAllFields(type))) {
                return IDENTITY;
            }
            List<InstanceFields.Slot> fields = InstanceFields.of(key);
            // The compiler makes its own method final.
            boolean generated = type.isRecord() && Modifier.isFinal(equals.getModifiers());
            return fields.size() <= MAX_FIELDS ? new Equality(fields, jdkValue || generated) : IDENTITY;
        } catch (NoSuchMethodException | LinkageError | SecurityException unknown) {
            return IDENTITY;
        }
    }

    private static boolean isJdkValue(Object key) {
        boolean listed = key instanceof Number || key instanceof Character || key instanceof Boolean;
        for (String prefix : JDK_VALUES) {
            listed |= key.getClass().getName().startsWith(prefix);
        }
        return listed && key.getClass().getClassLoader() == null && !(key instanceof Enum);
    }

    /** Throws if the type of a field is missing. */
    private static boolean showsAllFields(Class<?> type) {
        Class<?> each = type;
        for (; !Vm.isJdk(each); each = each.getSuperclass()) {
            Field[] unused = each.getDeclaredFields();
        }
        return each == Object.class || each == Record.class;
    }
}
