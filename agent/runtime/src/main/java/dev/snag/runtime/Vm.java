package dev.snag.runtime;

import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/** The little that the runtime needs from the JVM's insides. */
public final class Vm {
    public static final Unsafe UNSAFE = Unsafe.getUnsafe();
    public static final long NO_FIELD = -1;

    /** The offset of a {@code long[]}'s first element. */
    public static final long FIRST_LONG = findFirstLong();

    private Vm() {}

    /** The offset of a field that {@code type} declares, or {@link #NO_FIELD}. Up to JDK 25, it loads no class. */
    public static long offsetOf(Class<?> type, String field) {
        try {
            return UNSAFE.objectFieldOffset(type, field);
        } catch (InternalError refusal) {
            // Later JDKs refuse a static field, and say so.
            return String.valueOf(refusal.getMessage()).endsWith("a static field")
                    ? reflectedOffsetOf(type, field)
                    : NO_FIELD;
        }
    }

    /** The offset of a field that {@code type} declares or inherits, or {@link #NO_FIELD}. */
    public static long inheritedOffsetOf(Class<?> type, String field) {
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            long offset = offsetOf(each, field);
            if (offset != NO_FIELD) {
                return offset;
            }
        }
        return NO_FIELD;
    }

    /** A volatile read for the core, which cannot name {@code Unsafe}. */
    public static @Nullable Object referenceAt(Object holder, long offset) {
        return UNSAFE.getReferenceVolatile(holder, offset);
    }

    public static int intAt(Object holder, long offset) {
        return UNSAFE.getIntVolatile(holder, offset);
    }

    /** A table's cap: one entry for so many bytes of the largest heap, but no more than {@code most}. */
    public static int oneForEach(int heapBytes, int most) {
        return (int) Math.min(most, Runtime.getRuntime().maxMemory() / heapBytes);
    }

    public static boolean isJdk(Class<?> type) {
        return isJdk(type.getClassLoader(), type.getModule());
    }

    public static boolean isJdk(@Nullable ClassLoader loader, Module module) {
        return loader == null
                || loader == ClassLoader.getPlatformClassLoader()
                || (module.isNamed() && module.getName().startsWith("jdk."));
    }

    public static Class<?> jdkClass(String name) {
        try {
            return Class.forName(name, false, null);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("this JDK has no " + name, e);
        }
    }

    private static long reflectedOffsetOf(Class<?> type, String staticField) {
        try {
            return UNSAFE.staticFieldOffset(type.getDeclaredField(staticField));
        } catch (NoSuchFieldException | LinkageError hiddenOrUnloadable) {
            return NO_FIELD;
        }
    }

    /** {@code Unsafe.arrayBaseOffset} has changed its type between JDKs. */
    private static long findFirstLong() {
        long[] marked = {-1};
        long offset = Long.BYTES;
        while (UNSAFE.getLong(marked, offset) != marked[0]) {
            offset += Long.BYTES;
        }
        return offset;
    }
}
