package dev.snag.runtime.code;

import dev.snag.runtime.Part;
import java.lang.ref.WeakReference;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the weaver learnt about one class. It does not keep the class or its loader alive. */
public final class WovenClass {
    /** As findings show it: for a {@link Bridge}, the name of its holder. */
    public final String name;

    public final @Nullable String sourceFile;
    public final Role role;
    public final WovenLoader definer;
    public final List<WovenField> fields = new ArrayList<>();

    /** Whether it was rewritten before it was loaded, so that members could be added. */
    public boolean reshaped;

    public boolean takesMonitors;
    public boolean hasState;
    public boolean hasBirth;

    /** Whether its methods keep {@link CallContext} up to date. */
    public boolean tracksCalls;

    /** Null if it declares no method that a thread-unsafe JDK superclass might have. */
    public @Nullable Overrides overrides;

    /** The names and descriptors of the synchronized methods that became blocks. */
    public final List<String> desynchronized = new ArrayList<>();

    /** The names of the methods that were added to take over a huge one's accesses, by the access that each makes. */
    public final Map<String, String> accessors = new LinkedHashMap<>();

    public final FieldUpdates updates = new FieldUpdates();

    /** The names of the methods that take a lock. Kept only after an attach. */
    public final List<String> lockingMethods = new ArrayList<>();

    /** Null if it has no static initialiser. */
    public @Nullable Initialization initialization;

    /** Keeps what {@link Initialization#before} has found. */
    public volatile @Nullable Initialization initializedBefore;

    public boolean hasDefaultMethods;

    private final String binaryName;
    /** Whether it may be in an initialisation cycle, so that these ways of using it have hooks. */
    public boolean staticUsesWatched;

    public boolean constructorsWatched;
    /** The lock-order detector's part. */
    public volatile @Nullable Part<WovenClass> initializationCycle;

    private final WeakReference<@Nullable ClassLoader> loader;

    public WovenClass(@Nullable ClassLoader loader, String name, @Nullable String sourceFile, Role role) {
        this.loader = new WeakReference<>(loader);
        this.name = Bridge.holderOf(name);
        this.binaryName = name;
        this.sourceFile = sourceFile;
        this.role = role;
        this.definer = WovenLoader.of(loader);
    }

    public static @Nullable WovenClass of(Class<?> type) {
        Map<String, WovenClass> classes = WovenLoader.of(type.getClassLoader()).classes;
        synchronized (classes) {
            return classes.get(type.getName());
        }
    }

    public static boolean tracksCallsIn(Class<?> type) {
        WovenClass woven = of(type);
        return woven != null && woven.tracksCalls;
    }

    /**
     * Call once the description is complete. The first one stands: if a loader defines a name twice, the second
     * attempt fails, and a redefinition must keep the members that the class was given.
     */
    public WovenClass register() {
        Map<String, WovenClass> classes = definer.classes;
        synchronized (classes) {
            WovenClass first = classes.putIfAbsent(binaryName, this);
            return first == null ? this : first;
        }
    }

    /** The class of that name which the same loader has defined, if any. */
    public @Nullable WovenClass neighbour(String className) {
        Map<String, WovenClass> classes = definer.classes;
        synchronized (classes) {
            return classes.get(className);
        }
    }

    public void unregister() {
        Map<String, WovenClass> classes = definer.classes;
        synchronized (classes) {
            classes.remove(binaryName, this);
        }
    }

    public @Nullable WovenField field(String fieldName) {
        for (WovenField field : fields) {
            if (field.name.equals(fieldName)) {
                return field;
            }
        }
        return null;
    }

    /** Whether its objects have hidden fields for this one. Those of an excluded class have none for a plain field. */
    public boolean hasShadowBeside(WovenField field) {
        return reshaped
                && field.shadowed
                && !Modifier.isStatic(field.modifiers)
                && (tracksCalls || Modifier.isVolatile(field.modifiers));
    }

    /** A class that this one's code has already resolved, so that the JVM answers without asking the loader. */
    public Class<?> resolved(String className) throws ClassNotFoundException {
        return Class.forName(className, false, loader.get());
    }
}
