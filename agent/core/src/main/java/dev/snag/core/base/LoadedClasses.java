package dev.snag.core.base;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Finds loaded classes by the names that findings have for them, with no call to any class loader. */
public final class LoadedClasses {
    private final Supplier<Class<?>[]> loaded;

    public LoadedClasses(Supplier<Class<?>[]> loaded) {
        this.loaded = loaded;
    }

    /** {@code a.Outer} for {@code a.Outer$Inner}. */
    public static String outermost(String className) {
        int nested = className.indexOf('$', className.lastIndexOf('.') + 2);
        return nested < 0 ? className : className.substring(0, nested);
    }

    public List<Class<?>> named(Predicate<String> wanted) {
        List<Class<?>> found = new ArrayList<>();
        for (Class<?> type : loaded.get()) {
            if (wanted.test(type.getName())) {
                found.add(type);
            }
        }
        return found;
    }

    /** The names of the class and of its superclasses, without {@code Object}. */
    public static List<String> lineageOf(Class<?> type) {
        List<String> names = new ArrayList<>();
        for (Class<?> each = type; each != null && each != Object.class; each = each.getSuperclass()) {
            names.add(each.getName());
        }
        return names;
    }
}
