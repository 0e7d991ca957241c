package dev.snag.runtime.code;

import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.SyncClock;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** One static initialiser, or all those that run before a class can be used, with the clock that their end releases into. */
public final class Initialization {
    /** Each thread has a bit for the first so many classes. For the rest, every use looks at the clock. */
    public static final int MAX_BITS = 1 << 15;

    private static int count;

    public final String className;

    /** Known once the initialiser has begun. */
    public @Nullable WovenClass owner;

    @Stable
    public final int bit = nextBit();

    public final SyncClock clock = new SyncClock();
    private volatile boolean finished;

    /** What it stands for, if it is several classes' and has no initialiser of its own. */
    public final List<Initialization> parts;

    public Initialization(String className) {
        this(className, List.of());
    }

    private Initialization(String className, List<Initialization> parts) {
        this.className = className;
        this.parts = parts;
    }

    /**
     * All that is initialised before {@code type} can be used: the class, its superclasses, and its interfaces that have
     * default methods (JLS 12.4.1). Null if none of them has a static initialiser.
     */
    public static @Nullable Initialization before(Class<?> type) {
        WovenClass woven = Vm.isJdk(type) ? null : WovenClass.of(type);
        if (woven != null && woven.initializedBefore != null) {
            return woven.initializedBefore;
        }
        List<Initialization> parts = new ArrayList<>();
        collect(type, true, parts);
        Initialization all =
                parts.isEmpty() ? null : parts.size() == 1 ? parts.get(0) : new Initialization(type.getName(), parts);
        if (woven != null) {
            woven.initializedBefore = all;
        }
        return all;
    }

    private static void collect(@Nullable Class<?> type, boolean isUsed, List<Initialization> parts) {
        if (type == null || Vm.isJdk(type)) {
            return;
        }
        WovenClass woven = WovenClass.of(type);
        Initialization own = woven != null && (isUsed || woven.hasDefaultMethods) ? woven.initialization : null;
        if (own != null && !parts.contains(own)) {
            parts.add(own);
        }
        // Initialising an interface leaves those that it extends alone.
        if (isUsed && type.isInterface()) {
            return;
        }
        collect(type.getSuperclass(), true, parts);
        for (Class<?> implemented : type.getInterfaces()) {
            collect(implemented, false, parts);
        }
    }

    public void markFinished() {
        finished = true;
    }

    /** The explorer will run the initialiser again. */
    public void reopen() {
        finished = false;
    }

    public boolean isFinished() {
        return finished;
    }

    private static synchronized int nextBit() {
        return count < MAX_BITS ? ++count : MAX_BITS;
    }
}
