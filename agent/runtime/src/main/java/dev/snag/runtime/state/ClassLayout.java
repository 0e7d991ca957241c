package dev.snag.runtime.state;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Part;
import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.code.Initialization;
import dev.snag.runtime.code.JdkRoles;
import dev.snag.runtime.code.LockLabel;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.util.WeakEntries;
import dev.snag.runtime.util.WeakEntry;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Set;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** What the runtime needs to know about all objects of one class, gathered from the class and its superclasses. */
public final class ClassLayout extends WeakEntry {
    /** Not a {@code ClassValue}, which on JDK 21 makes a {@code ReentrantLock}, whose hook would come back here. */
    private static final WeakEntries<ClassLayout> LAYOUTS = new WeakEntries<>();

    /** JDK classes that the JDK uses for its own caches too. */
    private static final Set<String> DUAL_USE = Set.of(
            "java.util.concurrent.ConcurrentHashMap",
            "java.util.concurrent.CopyOnWriteArrayList",
            "java.util.concurrent.atomic.AtomicBoolean",
            "java.util.concurrent.atomic.AtomicInteger",
            "java.util.concurrent.atomic.AtomicLong",
            "java.util.concurrent.atomic.AtomicReference",
            "jdk.internal.lang.LazyConstantImpl",
            "jdk.internal.lang.stable.StableValueImpl");

    /** The bits of a birth word from this one up to its epoch count the clones between the object and one that was constructed. */
    public static final long COPY = 1 << 8;

    private static final long COPIES = (1L << Epoch.PLACE_BITS) - COPY;

    private static final String FORK_JOIN_TASK = "java.util.concurrent.ForkJoinTask";

    /** Whether atomic operations on its fields or elements order anything. */
    public final boolean followed;

    public final LockLabel label;

    public final @Nullable Initialization initialization;

    /** One of its objects has had a {@code LockBirth}. */
    public boolean madeUnderLock;

    /** The race detector's part: what kind of thread-unsafe object these are. Null until it has asked. */
    public volatile @Nullable Part<ClassLayout> objectKind;

    /** It has a volatile field of the product's. */
    public final boolean hasVolatileRows;

    final boolean dualUse;
    final long stateOffset;

    private final long[] births;
    private final long[] shadowWords;
    private final long[] shadowReferences;

    /** Pairs: a volatile field's offset, and that of the clock beside it. */
    private final long[] volatiles;

    private ClassLayout(Class<?> type) {
        super(type);

        followed = isFollowed(type);
        dualUse = isDualUse(type.getName());

        initialization = Initialization.before(type);
        label = new LockLabel(type.getName(), null, false);

        long state = Vm.NO_FIELD;
        boolean volatileRows = false;
        long[] foundBirths = {};
        long[] words = {};
        long[] references = {};
        long[] clocks = {};
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            WovenClass woven = WovenClass.of(each);
            if (woven == null) {
                continue;
            }
            if (woven.hasState) {
                state = UNSAFE.objectFieldOffset(each, WovenField.STATE);
            }
            if (woven.hasBirth) {
                foundBirths = with(foundBirths, each, WovenField.BIRTH);
            }
            for (WovenField field : woven.fields) {
                volatileRows |= field.row != null && Modifier.isVolatile(field.modifiers);
                if (!woven.hasShadowBeside(field)) {
                    continue;
                }
                if (Modifier.isVolatile(field.modifiers)) {
                    clocks = with(with(clocks, each, field.name), each, field.name + WovenField.CLOCK);
                    references = with(references, each, field.name + WovenField.CLOCK);
                    references =
                            field.row == null ? references : with(references, each, field.name + WovenField.WITNESS);
                } else {
                    words = with(words, each, field.name + WovenField.LAST_WRITE);
                    words = with(words, each, field.name + WovenField.LAST_READ);
                    references = with(references, each, field.name + WovenField.READERS);
                }
            }
        }
        stateOffset = state;
        hasVolatileRows = volatileRows;
        births = foundBirths;
        shadowWords = words;
        shadowReferences = references;
        volatiles = clocks;
    }

    public static ClassLayout of(Class<?> type) {
        ClassLayout known = LAYOUTS.get(type);
        return known != null ? known : add(type);
    }

    @DontInline
    private static ClassLayout add(Class<?> type) {
        return LAYOUTS.putIfAbsent(type, new ClassLayout(type));
    }

    public static boolean isDualUse(String className) {
        return DUAL_USE.contains(className);
    }

    /** The offset of the clock beside the volatile field at {@code offset}, or {@link Vm#NO_FIELD}. */
    long clockOffset(long offset) {
        for (int i = 0; i < volatiles.length; i += 2) {
            if (volatiles[i] == offset) {
                return volatiles[i + 1];
            }
        }
        return Vm.NO_FIELD;
    }

    /**
     * Makes a clone's fields new variables, since {@code Object.clone} copied the original's shadows too. Each {@code
     * clone} method in a chain of them comes here, and only the innermost may do it.
     */
    public void resetCopied(Object original, Object clone, long epoch) {
        if (births.length == 0 && stateOffset == Vm.NO_FIELD) {
            return;
        }
        long copies = births.length == 0 ? 0 : UNSAFE.getLong(original, births[0]) & COPIES;
        if (births.length > 0 && (UNSAFE.getLong(clone, births[0]) & COPIES) != copies) {
            return;
        }
        for (long offset : births) {
            UNSAFE.putLong(clone, offset, epoch | ((copies + COPY) & COPIES));
        }
        for (long offset : shadowWords) {
            UNSAFE.putLong(clone, offset, 0);
        }
        for (long offset : shadowReferences) {
            UNSAFE.putReference(clone, offset, null);
        }
        if (stateOffset != Vm.NO_FIELD) {
            UNSAFE.compareAndSetReference(clone, stateOffset, UNSAFE.getReference(original, stateOffset), null);
        }
    }

    private static boolean isFollowed(Class<?> type) {
        if (type.isArray()) {
            return !type.getComponentType().getName().equals(FORK_JOIN_TASK);
        }
        Role role = JdkRoles.of(type);
        return role.orders() || (role == Role.CONTRACT && isForkJoinTask(type));
    }

    /** Tasks nested in the pool's classes are followed like any task. Asks by name, so as not to load the pool. */
    private static boolean isForkJoinTask(@Nullable Class<?> type) {
        return type != null && (type.getName().equals(FORK_JOIN_TASK) || isForkJoinTask(type.getSuperclass()));
    }

    private static long[] with(long[] offsets, Class<?> type, String field) {
        long[] longer = Arrays.copyOf(offsets, offsets.length + 1);
        longer[offsets.length] = UNSAFE.objectFieldOffset(type, field);
        return longer;
    }
}
