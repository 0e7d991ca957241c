package dev.snag.runtime.race;

import dev.snag.runtime.Part;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Overrides;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.state.ClassLayout;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** How the objects of one class lead to thread-unsafe JDK state: their own, or that of the object behind a view. */
public final class ObjectKind implements Part<ClassLayout> {
    private static final Part<ClassLayout> NO_KIND = new Part<>() {};

    /** Where the JDK's views and iterators keep what is behind them. */
    private static final String[] BACKING_FIELDS = {"this$0", "root", "map", "m", "c", "base"};

    /** The views that keep it under another name. */
    private static final Map<String, String> OTHER_BACKING_FIELDS = Map.of(
            "java.util.Arrays$ArrayList", "a",
            "java.util.Arrays$ArrayItr", "a",
            "java.util.Collections$AsLIFOQueue", "q",
            "java.util.Collections$CheckedCollection$1", "val$it",
            "java.util.Collections$CheckedList$1", "val$i",
            "java.util.Collections$CheckedMap$CheckedEntrySet", "s",
            "java.util.Collections$UnmodifiableCollection$1", "i",
            "java.util.Collections$UnmodifiableList$1", "i",
            "java.util.Collections$UnmodifiableMap$UnmodifiableEntrySet$1", "i",
            "java.util.LinkedList$ReverseOrderLinkedListView", "list");

    /** They lock, throw or read a snapshot before they reach what is behind them. */
    private static final String[] NOT_VIEWS = {"Immutable", "Vector", "Hashtable", "Properties", "EnumSet"};

    /** What a synchronized wrapper leaves to its caller to lock. Its other methods are checked inside it. */
    private static final Set<String> UNLOCKED =
            Set.of("iterator", "listIterator", "spliterator", "stream", "parallelStream");

    /** The methods that no map, set or array list builds on another that a subclass could override. */
    private static final String ELEMENTARY = "add containsKey get put remove set size";

    /** The classes that are most often extended have more such methods. */
    private static final String ELEMENTARY_IN_HASH_MAP = ELEMENTARY
            + " clear compute computeIfAbsent computeIfPresent containsValue forEach getOrDefault isEmpty merge"
            + " putAll putIfAbsent replace replaceAll";

    private static final String ELEMENTARY_IN_ARRAY_LIST =
            ELEMENTARY + " addAll clear forEach indexOf isEmpty removeAll retainAll sort";

    final Family family;

    /** Where a view keeps its backing object; {@link Vm#NO_FIELD} if it has the state itself. */
    final long backing;

    /** The JDK class that findings are named after; null for a view that the application did not make. */
    final @Nullable String subject;

    /** Calls that come through another object may never reach its state, or do so under a lock. */
    final boolean shielded;

    /** Its mutators throw. */
    final boolean readOnly;

    /** A list that shows only part of the one behind it, or in another order. */
    final boolean partial;

    /** Where a sub-list keeps the index of its first element in the list behind it. */
    private final long firstIndex;

    /** What is behind it is an array. */
    final boolean showsArray;

    /** Where an iterator over an array keeps its position. */
    private final long cursor;

    /** It shows a map's keys, or entries that are checked on their own, and leaves the values unread. */
    final boolean skipsValues;

    /** Where a {@code LinkedHashMap} keeps whether it is in access order. */
    final long accessOrder;

    /** Where a list or map keeps its size, which is read there because a subclass may override {@code size()}. */
    final long size;

    /** Where a map keeps a number that changes with its structure. */
    final long shape;

    private final Overrides overrides;
    private final boolean locks;
    private final Set<String> elementary;

    private ObjectKind(Class<?> jdkType, Family family, long backing, Overrides overrides) {
        String name = jdkType.getName();
        boolean hasState = backing == Vm.NO_FIELD;
        boolean isMap = hasState && family == Family.MAP;
        this.family = family;
        this.backing = backing;
        this.overrides = overrides;
        this.subject = Family.of(name) == null ? null : family == Family.DIGEST ? "java.security.MessageDigest" : name;
        this.locks = name.contains("Synchronized");
        this.shielded = locks || overrides.opaque;
        this.elementary =
                overrides.opaque ? Set.of(elementaryIn(jdkType, family).split(" ", -1)) : Set.of();
        this.readOnly = name.contains("Unmodifiable");
        this.partial = name.contains("SubList") || name.contains("ReverseOrder");
        this.firstIndex = name.endsWith("SubList") ? Vm.inheritedOffsetOf(jdkType, "offset") : Vm.NO_FIELD;
        this.showsArray = name.startsWith("java.util.Arrays$");
        this.cursor = showsArray ? Vm.offsetOf(jdkType, "cursor") : Vm.NO_FIELD;
        this.skipsValues = name.contains("Key") || (name.endsWith("EntryIterator") && EntryChecks.areFollowedIn(name));
        this.accessOrder = isMap ? Vm.inheritedOffsetOf(jdkType, "accessOrder") : Vm.NO_FIELD;
        this.size = isMap || (hasState && family == Family.LIST) ? Vm.inheritedOffsetOf(jdkType, "size") : Vm.NO_FIELD;
        long changes = isMap ? Vm.inheritedOffsetOf(jdkType, "modCount") : Vm.NO_FIELD;
        this.shape = changes != Vm.NO_FIELD || !isMap ? changes : size;
    }

    /** Null if the class has nothing to do with a {@link Family}. */
    @ForceInline
    public static @Nullable ObjectKind of(Class<?> type) {
        ClassLayout layout = ClassLayout.of(type);
        Part<ClassLayout> known = layout.objectKind;
        return (known != null ? known : remember(type, layout)) instanceof ObjectKind kind ? kind : null;
    }

    @DontInline
    private static Part<ClassLayout> remember(Class<?> type, ClassLayout layout) {
        ObjectKind kind = examine(type);
        synchronized (layout) {
            Part<ClassLayout> first = layout.objectKind;
            if (first == null) {
                layout.objectKind = first = kind != null ? kind : NO_KIND;
            }
            return first;
        }
    }

    private static @Nullable ObjectKind examine(Class<?> type) {
        Class<?> jdkType = type;
        while (jdkType != null && !Vm.isJdk(jdkType)) {
            jdkType = jdkType.getSuperclass();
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
        Overrides overrides = new Overrides();
        return (listed == null && backing == Vm.NO_FIELD) || !collect(type, overrides)
                ? null
                : new ObjectKind(jdkType, family, backing, overrides);
    }

    /**
     * Whether a call on such an object is sure to reach the JDK's state with no further lock. If it is not, and
     * reaches it all the same, the check comes from the {@code super} call or from inside the wrapper.
     */
    boolean isReachedBy(Operation operation, int parameterCount) {
        if (locks) {
            return UNLOCKED.contains(operation.name);
        }
        return overrides.methods.isEmpty()
                || (!overrides.methods.contains(Overrides.signature(operation.name, parameterCount))
                        && (!overrides.opaque || elementary.contains(operation.name)));
    }

    /** The index, in what is behind {@code view}, of the element that a call means; negative if that is not known. */
    @ForceInline
    int shift(Object view, int index) {
        if (cursor != Vm.NO_FIELD) {
            return Vm.UNSAFE.getInt(view, cursor);
        }
        if (!partial || index < 0) {
            return index;
        }
        return firstIndex == Vm.NO_FIELD ? -1 : index + Vm.UNSAFE.getInt(view, firstIndex);
    }

    private static String elementaryIn(Class<?> type, Family family) {
        if (HashMap.class.isAssignableFrom(type)) {
            return ELEMENTARY_IN_HASH_MAP;
        }
        if (type == ArrayList.class) {
            return ELEMENTARY_IN_ARRAY_LIST;
        }
        return family == Family.MAP || Set.class.isAssignableFrom(type) ? ELEMENTARY : "";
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

    /** Gathers what the application's classes and interfaces override. Returns false if one of them is not known. */
    private static boolean collect(@Nullable Class<?> type, Overrides all) {
        if (type == null || Vm.isJdk(type)) {
            return true;
        }
        WovenClass woven = WovenClass.of(type);
        if (woven != null && woven.overrides != null) {
            all.addAll(woven.overrides);
        }
        for (Class<?> implemented : type.getInterfaces()) {
            collect(implemented, all);
        }
        return woven != null && collect(type.getSuperclass(), all);
    }

    private static long backingOf(Class<?> type) {
        String other = OTHER_BACKING_FIELDS.get(type.getName());
        if (other != null) {
            return Vm.offsetOf(type, other);
        }
        for (String field : BACKING_FIELDS) {
            long offset = Vm.inheritedOffsetOf(type, field);
            if (offset != Vm.NO_FIELD) {
                return offset;
            }
        }
        return Vm.NO_FIELD;
    }
}
