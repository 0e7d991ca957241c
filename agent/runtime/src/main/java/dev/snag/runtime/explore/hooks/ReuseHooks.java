package dev.snag.runtime.explore.hooks;

import dev.snag.runtime.explore.ReusedClass;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Stands wherever the JVM would initialise a {@link ReusedClass}. Rewritten code names each class by a number. */
public final class ReuseHooks {
    /** Loads the class of a number, and gives null if that fails. */
    public static volatile @Nullable IntFunction<@Nullable ReusedClass> linker;

    private static @Nullable ReusedClass[] linked = {};

    private ReuseHooks() {}

    public static void use(int number) {
        ReusedClass reused = find(number);
        if (reused != null && !reused.initialized) {
            reused.initialize();
        }
    }

    /** After a call that initialises the class. */
    public static void found(Class<?> type) {
        ReusedClass reused = ReusedClass.of(type);
        if (reused != null) {
            reused.initialize();
        }
    }

    /** After the long form of {@code Class.forName}. */
    public static Class<?> foundIf(boolean initializes, Class<?> type) {
        if (initializes) {
            found(type);
        }
        return type;
    }

    /** Before a read or write by reflection. */
    public static void reflecting(@Nullable Field field) {
        if (field != null && Modifier.isStatic(field.getModifiers())) {
            found(field.getDeclaringClass());
        }
    }

    /** Before a handle on a static field is made. Only an initialised class is safe, since its uses have no hook. */
    public static void handling(@Nullable Object target) {
        if (target instanceof Class<?> type) {
            found(type);
        } else if (target instanceof Field field) {
            reflecting(field);
        }
    }

    /** Before an instruction whose result the JVM keeps, and that may hold an enum constant. */
    public static void spoil() {
        ReusedClass.spoilt = "the JVM keeps a constant of the program's";
    }

    public static @Nullable Object get(int number, int field) {
        ReusedClass reused = find(number);
        return reused == null ? null : reused.get(field);
    }

    public static void put(@Nullable Object value, int number, int field) {
        ReusedClass reused = find(number);
        if (reused != null) {
            reused.put(field, value);
        }
    }

    private static @Nullable ReusedClass find(int number) {
        @Nullable ReusedClass[] known = linked;
        return number < known.length && known[number] != null ? known[number] : link(number);
    }

    private static @Nullable ReusedClass link(int number) {
        IntFunction<@Nullable ReusedClass> present = linker;
        ReusedClass reused = present == null ? null : present.apply(number);
        synchronized (ReuseHooks.class) {
            if (number >= linked.length) {
                linked = Arrays.copyOf(linked, 2 * number + 1);
            }
            linked[number] = reused;
        }
        return reused;
    }
}
