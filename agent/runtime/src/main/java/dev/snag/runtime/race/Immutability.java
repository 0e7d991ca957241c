package dev.snag.runtime.race;

import dev.snag.runtime.util.InstanceFields;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides whether an object and all that it reaches can be shared through a race. Mute first. */
final class Immutability {
    private static final int MAX_VISITS = 2_000;

    /** Documented as immutable, although some cache values in plain fields. */
    private static final String[] JDK_VALUES = {
        "java.lang.String",
        "java.lang.Class",
        "java.math.Big",
        "java.net.URI",
        "java.time.",
        "java.util.Locale",
        "java.util.UUID",
        "java.util.regex.Pattern",
        "java.lang.invoke.",
        "sun.nio.cs.UTF",
        "sun.nio.fs."
    };

    private static final String[] JDK_CONTAINERS = {
        "java.util.ImmutableCollections$", "java.util.Collections$Empty", "java.util.Collections$Singleton"
    };

    private Immutability() {}

    static boolean isDeep(Object value) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        ArrayDeque<Object> pending = new ArrayDeque<>();
        pending.add(value);
        while (!pending.isEmpty()) {
            Object object = pending.remove();
            if (seen.add(object) && (seen.size() > MAX_VISITS || !isShallow(object, pending))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isShallow(Object object, ArrayDeque<Object> parts) {
        if (object instanceof Enum || (isNamed(object, JDK_VALUES) && !(object instanceof Appendable))) {
            return true;
        }
        if (object.getClass().isArray()) {
            return false;
        }
        boolean container = isNamed(object, JDK_CONTAINERS);
        for (InstanceFields.Slot field : InstanceFields.of(object)) {
            if (!Modifier.isFinal(field.modifiers())) {
                // The JDK's immutable collections cache their views.
                if (container) {
                    continue;
                }
                return false;
            }
            Object part = field.in(object);
            // An array that its owner keeps to itself is how immutable classes hold their contents.
            if (part != null && part.getClass().isArray() && (container || Modifier.isPrivate(field.modifiers()))) {
                if (part instanceof Object[] elements) {
                    for (Object element : elements) {
                        add(element, parts);
                    }
                }
            } else {
                add(part, parts);
            }
        }
        return true;
    }

    private static void add(@Nullable Object part, ArrayDeque<Object> parts) {
        if (part != null) {
            parts.add(part);
        }
    }

    private static boolean isNamed(Object object, String[] prefixes) {
        for (String prefix : prefixes) {
            if (object.getClass().getName().startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }
}
