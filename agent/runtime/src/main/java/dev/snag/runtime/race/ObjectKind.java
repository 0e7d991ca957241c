package dev.snag.runtime.race;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.state.ClassLayout;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How the objects of one class lead to thread-unsafe JDK state: their own, or that of the object behind a view. */
public final class ObjectKind {
    /** Where the JDK's views and iterators keep what is behind them. */
    private static final String[] BACKING_FIELDS = {"this$0", "root", "map", "m", "c", "base"};

    /** They lock, throw or read a snapshot before they reach what is behind them. */
    private static final String[] NOT_VIEWS = {
        "Synchronized", "Immutable", "Vector", "Hashtable", "Properties", "EnumSet"
    };

    final Family family;

    /** Where a view keeps its backing object; {@link Vm#NO_FIELD} if it has the state itself. */
    final long backing;

    /** The JDK class that findings are named after; null for a view that the application did not make. */
    final @Nullable String subject;

    /** A subclass declares some of its methods, perhaps to lock, so only {@code super} calls are sure to be accesses. */
    final boolean overridden;

    /** Its mutators throw. */
    final boolean readOnly;

    /** A list that shows only part of the one behind it, or in another order. */
    final boolean partial;

    /** An iterator over a map's keys or entries, which leaves the values unread. */
    final boolean skipsValues;

    /** Where a {@code LinkedHashMap} keeps whether it is in access order. */
    final long accessOrder;

    /** The first JDK class that was found behind a view of this kind. */
    private @Nullable Behind usuallyBehind;

    private record Behind(Class<?> type, @Nullable ObjectKind kind) {}

    private ObjectKind(Class<?> jdkType, Family family, long backing, boolean overridden) {
        String name = jdkType.getName();
        this.family = family;
        this.backing = backing;
        this.overridden = overridden;
        this.subject = Family.of(name) == null ? null : family == Family.DIGEST ? "java.security.MessageDigest" : name;
        this.readOnly = name.contains("Unmodifiable");
        this.partial = name.contains("SubList") || name.contains("ReverseOrder");
        this.skipsValues = family == Family.ITERATOR && name.contains("Map") && !name.contains("Value");
        this.accessOrder = family == Family.MAP ? Vm.inheritedOffsetOf(jdkType, "accessOrder") : Vm.NO_FIELD;
    }

    /** Null if the class has nothing to do with a {@link Family}. */
    public static @Nullable ObjectKind of(Class<?> type) {
        boolean overridden = false;
        Class<?> jdkType = type;
        for (; jdkType != null && !Vm.isJdk(jdkType); jdkType = jdkType.getSuperclass()) {
            WovenClass woven = WovenClass.of(jdkType);
            overridden |= woven == null || woven.overridesOperation;
        }
        if (jdkType == null) {
            return null;
        }
        Family listed = Family.of(jdkType.getName());
        Family family = listed != null ? listed : viewFamily(jdkType);
        if (family == null) {
            return null;
        }
        // Of the listed classes, only sets that are built on a map have something behind them.
        long backing = listed == null || listed == Family.COLLECTION ? backingOf(jdkType) : Vm.NO_FIELD;
        return listed == null && backing == Vm.NO_FIELD ? null : new ObjectKind(jdkType, family, backing, overridden);
    }

    /** The kind of {@code object}, which a view of this kind has behind it. */
    @Nullable
    ObjectKind behind(Object object) {
        Behind usual = usuallyBehind;
        Class<?> type = object.getClass();
        if (usual != null && usual.type == type) {
            return usual.kind;
        }
        try {
            ObjectKind kind = ClassLayout.of(type).kind;
            if (usual == null && type.getClassLoader() == null) {
                usuallyBehind = new Behind(type, kind);
            }
            return kind;
        } catch (OutOfMemoryError noMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
            return null;
        }
    }

    private static @Nullable Family viewFamily(Class<?> type) {
        if (!type.getPackageName().equals("java.util")) {
            return null;
        }
        for (String excluded : NOT_VIEWS) {
            if (type.getName().contains(excluded)) {
                return null;
            }
        }
        if (Iterator.class.isAssignableFrom(type)) {
            return Family.ITERATOR;
        }
        if (Collection.class.isAssignableFrom(type)) {
            return List.class.isAssignableFrom(type) ? Family.LIST : Family.COLLECTION;
        }
        return Map.class.isAssignableFrom(type) ? Family.MAP : null;
    }

    private static long backingOf(Class<?> type) {
        for (String field : BACKING_FIELDS) {
            long offset = Vm.inheritedOffsetOf(type, field);
            if (offset != Vm.NO_FIELD) {
                return offset;
            }
        }
        return Vm.NO_FIELD;
    }
}
