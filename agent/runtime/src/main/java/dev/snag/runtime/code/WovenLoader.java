package dev.snag.runtime.code;

import dev.snag.runtime.Part;
import dev.snag.runtime.util.WeakIdentityTable;
import java.lang.ref.PhantomReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rewritten classes of one class loader, and whether their code can still run.
 *
 * <p>The reference is a phantom one, because a weak one is cleared while finalizers may yet run that code.
 */
public final class WovenLoader extends PhantomReference<@Nullable ClassLoader> {
    private static final WovenLoader BOOTSTRAP = new WovenLoader(null, 0);
    private static final WeakIdentityTable<WovenLoader> BY_LOADER = new WeakIdentityTable<>();

    /** All but the bootstrap loader and the unloaded. */
    private static List<WovenLoader> loaded = new ArrayList<>();

    /** The same by identity hash, for a loader that has lost its weak entry and lives on for a finalizer. */
    private static final Map<Integer, WovenLoader> BY_HASH = new HashMap<>();

    private static long known;

    /** By binary name; guarded by itself. */
    final Map<String, WovenClass> classes = new HashMap<>();

    /** What the weaver knows of its classes; guarded by the weaver. */
    public @Nullable Part<WovenLoader> weaverPart;

    private final long number;
    private final int hash;
    private volatile boolean unloaded;

    private WovenLoader(@Nullable ClassLoader loader, long number) {
        super(loader, null);
        this.number = number;
        this.hash = System.identityHashCode(loader);
    }

    public static WovenLoader of(@Nullable ClassLoader loader) {
        if (loader == null) {
            return BOOTSTRAP;
        }
        WovenLoader present = BY_LOADER.get(loader);
        return present != null ? present : add(loader);
    }

    /** Frees what was kept for the code of the loaders that have been collected. Returns whether there were any. */
    public static boolean sweep() {
        boolean any = markUnloaded();
        if (any) {
            Sites.dropUnloaded();
        }
        return any;
    }

    public boolean isUnloaded() {
        return unloaded;
    }

    /** The later of the two, which is the likelier to be unloaded first. */
    public WovenLoader younger(WovenLoader other) {
        return other.number > number ? other : this;
    }

    /** A site that a finding may still need keeps its own class's description, but not its neighbours'. */
    private void unload() {
        unloaded = true;
        weaverPart = null;
        synchronized (classes) {
            classes.clear();
        }
    }

    private static synchronized WovenLoader add(ClassLoader loader) {
        WovenLoader present = BY_LOADER.get(loader);
        if (present != null) {
            return present;
        }
        WovenLoader found = BY_HASH.get(System.identityHashCode(loader));
        if (found == null || !found.refersTo(loader)) {
            found = new WovenLoader(loader, ++known);
            loaded.add(found);
            BY_HASH.put(found.hash, found);
        }
        return BY_LOADER.putIfAbsent(loader, found);
    }

    private static synchronized boolean markUnloaded() {
        List<WovenLoader> rest = new ArrayList<>(loaded.size());
        for (WovenLoader each : loaded) {
            if (each.refersTo(null)) {
                BY_HASH.remove(each.hash, each);
                each.unload();
            } else {
                rest.add(each);
            }
        }
        boolean any = rest.size() < loaded.size();
        loaded = rest;
        return any;
    }
}
