package dev.snag.runtime.sync;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.state.ClassLayout;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** The edge from the end of a static initialiser to every later use of its class (JLS 12.4.2). */
public final class Initialization {
    /** Each thread has a bit for the first so many classes. For the rest, every use looks at the clock. */
    private static final int MAX_BITS = 1 << 15;

    private static int count;

    public final String className;

    /** Known once the initialiser has begun. */
    public @Nullable WovenClass owner;

    @Stable
    private final int bit = nextBit();

    private final SyncClock clock = new SyncClock();
    private volatile boolean finished;

    /** What it stands for, if it is several classes' and has no initialiser of its own. */
    private final List<Initialization> parts;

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

    /** The thread has got hold of something that only the initialised class hands out. */
    public static void use(Class<?> type, ThreadState thread) {
        try {
            Initialization initialization = Vm.isJdk(type) || thread.muted ? null : ClassLayout.of(type).initialization;
            if (initialization != null) {
                initialization.used(thread);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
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

    public void finish(ThreadState thread) {
        if (Mode.races) {
            thread.release(clock);
        }
        finished = true;
    }

    public boolean isFinished() {
        return finished;
    }

    @ForceInline
    public void used(ThreadState thread) {
        long[] used = thread.usedClasses;
        if (bit >>> 6 >= used.length || (used[bit >>> 6] & (1L << bit)) == 0) {
            firstUse(thread);
        }
    }

    @DontInline
    private void firstUse(ThreadState thread) {
        boolean complete = finished || !parts.isEmpty();
        for (int i = 0; i < parts.size(); i++) {
            complete &= parts.get(i).finished;
            parts.get(i).used(thread);
        }
        if (complete && !thread.muted) {
            clock.acquire(thread);
            if (bit == MAX_BITS) {
                return;
            }
            if (bit >>> 6 >= thread.usedClasses.length) {
                try {
                    thread.usedClasses = Arrays.copyOf(thread.usedClasses, (bit >>> 6) + 1);
                } catch (OutOfMemoryError noRoomForTheBit) {
                    return;
                }
            }
            thread.usedClasses[bit >>> 6] |= 1L << bit;
        }
    }

    private static synchronized int nextBit() {
        return count < MAX_BITS ? ++count : MAX_BITS;
    }
}
