package dev.snag.runtime.sync;

import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.stack.Callbacks;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.WeakIdentityTable;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * The edge from handing an object to one of the JDK's registries to getting it back, or being called back through it.
 * Registries guard themselves with housekeeping locks and maps, which order nothing, so the edge goes with the object.
 *
 * <p>A stack shows only the class of a callback, so the application's objects have one clock for each class. That can
 * hide a race between two registrations, and cannot invent one.
 */
public final class KeptObjects {
    private static final WeakIdentityTable<SyncClock> CLOCKS = new WeakIdentityTable<>();

    /** More than any registry returns at once. */
    private static final int MAX_ELEMENTS = 256;

    private static volatile boolean anyKept;
    private static volatile boolean anyCallback;

    private KeptObjects() {}

    /** One of the JDK's own objects counts only if {@code evenJdk} says that the application handed it over. */
    public static void handOver(Object object, boolean evenJdk, ThreadState thread) {
        if (!Vm.isJdk(object.getClass())) {
            anyKept = true;
            anyCallback = true;
            releaseInto(object.getClass(), thread);
        } else if (evenJdk) {
            anyKept = true;
            thread.release(clockOf(object));
        }
    }

    /** An array stands for its elements. */
    public static void getBack(Object result, ThreadState thread) {
        // A registry may have read the object plainly.
        Vm.UNSAFE.loadFence();
        if (!anyKept) {
            return;
        }
        acquire(result, thread);
        if (result instanceof Object[] elements) {
            for (int i = 0; i < Math.min(elements.length, MAX_ELEMENTS); i++) {
                acquire(elements[i], thread);
            }
        }
    }

    public static void acquireForCallbacks(ThreadState thread) {
        Vm.UNSAFE.loadFence();
        if (anyCallback) {
            for (Class<?> type : Callbacks.on(thread)) {
                thread.acquire(CLOCKS.get(type));
            }
        }
    }

    private static void acquire(@Nullable Object object, ThreadState thread) {
        Object key = object == null || Vm.isJdk(object.getClass()) ? object : object.getClass();
        if (key != null) {
            thread.acquire(CLOCKS.get(key));
        }
    }

    /** The method that is called back may be inherited. */
    @DontInline
    private static void releaseInto(@Nullable Class<?> type, ThreadState thread) {
        if (type != null && !Vm.isJdk(type)) {
            thread.release(clockOf(type));
            releaseInto(type.getSuperclass(), thread);
            for (Class<?> implemented : type.getInterfaces()) {
                releaseInto(implemented, thread);
            }
        }
    }

    private static SyncClock clockOf(Object key) {
        SyncClock clock = CLOCKS.get(key);
        return clock != null ? clock : CLOCKS.putIfAbsent(key, new SyncClock());
    }
}
