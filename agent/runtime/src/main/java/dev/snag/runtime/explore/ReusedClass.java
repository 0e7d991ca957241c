package dev.snag.runtime.explore;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Vm;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import dev.snag.runtime.util.WeakIdentityTable;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A class that serves many runs, and is initialised anew in each. Its static initialiser has become an ordinary method, which
 * is called here, on first use, by the procedure of JLS 12.4.2.
 */
public final class ReusedClass {
    /** What a class keeps of its enum constants, and of the annotations that may hold some. */
    private static final String[] CACHES = {
        "enumConstants", "enumConstantDirectory", "annotationData", "annotationType", "reflectionData"
    };

    private static final WeakIdentityTable<ReusedClass> BY_CLASS = new WeakIdentityTable<>();

    /** The program has done something that would go otherwise with freshly loaded classes, or might. */
    public static volatile @Nullable String spoilt;

    /** A static field that is no constant. {@code kind} begins its descriptor. */
    public record Variable(long offset, char kind) {}

    public record Members(@Nullable MethodHandle initializer, List<Variable> variables) {}

    /** In this run. */
    public boolean initialized;

    private final Class<?> type;
    private final List<ReusedClass> before;
    private final Supplier<Members> findsMembers;
    private @Nullable Members members;
    private @Nullable ThreadState initializing;
    private boolean failed;

    /** {@code before} are the supertypes that are initialised first. {@code findsMembers} must mute the thread. */
    public ReusedClass(Class<?> type, List<ReusedClass> before, Supplier<Members> findsMembers) {
        this.type = type;
        this.before = before;
        this.findsMembers = findsMembers;
    }

    public void register() {
        BY_CLASS.putIfAbsent(type, this);
    }

    public static @Nullable ReusedClass of(Class<?> type) {
        return BY_CLASS.get(type);
    }

    /** For any class, reused or not. */
    static boolean isInitialized(Class<?> type) {
        ReusedClass reused = of(type);
        return reused != null ? reused.initialized : !UNSAFE.shouldBeInitialized(type);
    }

    public void initialize() {
        ThreadState thread = Threads.current();
        if (initialized || initializing == thread) {
            return;
        }
        boolean unwinds = thread.controlled instanceof ScheduledThread scheduled && scheduled.abandoned;
        if (!unwinds && (initializing != null || (thread.controlled == null && !thread.muted))) {
            spoilt = "a class is initialised beyond the scheduler's reach";
        }
        if (failed) {
            throw new NoClassDefFoundError("Could not initialize class ".concat(type.getName()));
        }
        if (initializing == null) {
            initializing = thread;
            try {
                run();
                initialized = true;
            } finally {
                failed = !initialized;
                initializing = null;
            }
        }
    }

    /** Between two runs. */
    public void reset(boolean withCaches) {
        initialized = false;
        failed = false;
        initializing = null;
        WovenClass woven = WovenClass.of(type);
        if (woven != null && woven.initialization != null) {
            woven.initialization.reopen();
        }
        if (members != null || !UNSAFE.shouldBeInitialized(type)) {
            for (Variable variable : members().variables) {
                switch (variable.kind) {
                    case 'Z', 'B' -> UNSAFE.putByte(type, variable.offset, (byte) 0);
                    case 'C', 'S' -> UNSAFE.putShort(type, variable.offset, (short) 0);
                    case 'I', 'F' -> UNSAFE.putInt(type, variable.offset, 0);
                    case 'J', 'D' -> UNSAFE.putLong(type, variable.offset, 0);
                    default -> UNSAFE.putReference(type, variable.offset, null);
                }
            }
        }
        for (int i = 0; withCaches && i < CACHES.length; i++) {
            UNSAFE.putReference(type, Vm.offsetOf(Class.class, CACHES[i]), null);
        }
    }

    /** Whether this JDK keeps its caches where {@link #reset} looks for them. */
    public static boolean isSupported() {
        for (String cache : CACHES) {
            if (Vm.offsetOf(Class.class, cache) == Vm.NO_FIELD) {
                return false;
            }
        }
        return true;
    }

    /** For an interface's fields, which must stay final, and which the compiler would take for constants. */
    public @Nullable Object get(int field) {
        return UNSAFE.getReference(type, members().variables.get(field).offset);
    }

    public void put(int field, @Nullable Object value) {
        UNSAFE.putReference(type, members().variables.get(field).offset, value);
    }

    private void run() {
        MethodHandle initializer = members().initializer;
        for (int i = 0; i < before.size(); i++) {
            before.get(i).initialize();
        }
        try {
            if (initializer != null) {
                initializer.invokeExact();
            }
        } catch (Error error) {
            throw error;
        } catch (Throwable thrown) {
            throw new ExceptionInInitializerError(thrown);
        }
    }

    /** Not when the class is loaded, since this loads others. */
    private Members members() {
        if (members == null) {
            members = findsMembers.get();
        }
        return members;
    }
}
