package dev.snag.runtime.hooks;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.race.FieldsByOffset;
import dev.snag.runtime.race.RacePart;
import dev.snag.runtime.state.SyncState;
import dev.snag.runtime.sync.InitializationEdges;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Atomic accesses by object and offset. Every {@code VarHandle}, updater and atomic class comes down to these, however
 * it is called, and a volatile field's direct accesses meet them on the same clock.
 */
public final class AtomicHooks {
    public static final int ACQUIRES = 1;
    public static final int RELEASES = 2;

    /** Stands in as the holder of memory outside the heap, whose offsets are addresses. */
    private static final Object OFF_HEAP = new byte[0];

    /** Fences name no variable, so they all meet here. */
    private static final SyncClock FENCES = new SyncClock();

    private AtomicHooks() {}

    /** After a read. */
    @DontInline
    public static void acquire(@Nullable Object holder, long offset) {
        try {
            ThreadState thread = Threads.current();
            if (!thread.muted) {
                // The read may have been only opaque, and then the clock could be loaded ahead of it.
                UNSAFE.loadFence();
                thread.acquire(SyncState.findClock(holder != null ? holder : OFF_HEAP, offset));
                FieldsByOffset.accessAtomically(holder, offset, false, thread);
            }
        } catch (OutOfMemoryError noMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    /** Before a write. */
    @DontInline
    public static void release(@Nullable Object holder, long offset) {
        try {
            ThreadState thread = Threads.current();
            if (!thread.muted && !thread.fetchingTask) {
                FieldsByOffset.accessAtomically(holder, offset, true, thread);
                thread.release(SyncState.clock(holder != null ? holder : OFF_HEAP, offset, thread));
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    /** Before an opaque write. */
    public static void releaseIfFenced(@Nullable Object holder, long offset) {
        if (RacePart.of(Threads.current()).fenced) {
            release(holder, offset);
        }
    }

    /** After {@code Field.get}, and with {@code writes} before {@code Field.set}. */
    public static void reflected(@Nullable Field field, @Nullable Object holder, boolean writes) {
        if (field != null && Modifier.isStatic(field.getModifiers())) {
            InitializationEdges.use(field.getDeclaringClass(), Threads.current());
        }
        if (field == null || !Modifier.isVolatile(field.getModifiers())) {
            return;
        }
        Class<?> declaring = field.getDeclaringClass();
        boolean isStatic = Modifier.isStatic(field.getModifiers());
        if (isStatic || declaring.isInstance(holder)) {
            long offset = Vm.offsetOf(declaring, field.getName());
            if (writes) {
                release(isStatic ? declaring : holder, offset);
            } else {
                acquire(isStatic ? declaring : holder, offset);
            }
        }
    }

    public static void fence(ThreadState thread, int effects) {
        if ((effects & ACQUIRES) != 0) {
            // This runs before the program's own fence, and after reads that may be plain.
            UNSAFE.loadFence();
            thread.acquire(FENCES);
        }
        if ((effects & RELEASES) != 0) {
            RacePart.of(thread).fenced = true;
            thread.release(FENCES);
        }
    }

    /*
     * These take the place of Unsafe's compare-and-set methods. The release has to come before the exchange, but one
     * that fails releases nothing. So they look first, and if the value differs they fail as of that look.
     */

    public static int compareAndExchange(
            Object unsafe, @Nullable Object holder, long offset, int expected, int value, int effects) {
        int found = UNSAFE.getIntVolatile(holder, offset);
        SyncClock clock = before(found == expected, holder, offset, effects);
        found = found == expected ? UNSAFE.compareAndExchangeInt(holder, offset, expected, value) : found;
        after(clock, holder, offset, effects);
        return found;
    }

    public static long compareAndExchange(
            Object unsafe, @Nullable Object holder, long offset, long expected, long value, int effects) {
        long found = UNSAFE.getLongVolatile(holder, offset);
        SyncClock clock = before(found == expected, holder, offset, effects);
        found = found == expected ? UNSAFE.compareAndExchangeLong(holder, offset, expected, value) : found;
        after(clock, holder, offset, effects);
        return found;
    }

    public static @Nullable Object compareAndExchange(
            Object unsafe,
            @Nullable Object holder,
            long offset,
            @Nullable Object expected,
            @Nullable Object value,
            int effects) {
        Object found = UNSAFE.getReferenceVolatile(holder, offset);
        SyncClock clock = before(found == expected, holder, offset, effects);
        found = found == expected ? UNSAFE.compareAndExchangeReference(holder, offset, expected, value) : found;
        after(clock, holder, offset, effects);
        return found;
    }

    public static boolean compareAndSet(
            Object unsafe, @Nullable Object holder, long offset, int expected, int value, int effects) {
        return compareAndExchange(unsafe, holder, offset, expected, value, effects) == expected;
    }

    public static boolean compareAndSet(
            Object unsafe, @Nullable Object holder, long offset, long expected, long value, int effects) {
        return compareAndExchange(unsafe, holder, offset, expected, value, effects) == expected;
    }

    public static boolean compareAndSet(
            Object unsafe,
            @Nullable Object holder,
            long offset,
            @Nullable Object expected,
            @Nullable Object value,
            int effects) {
        return compareAndExchange(unsafe, holder, offset, expected, value, effects) == expected;
    }

    /** Returns the variable's clock if it was looked up. */
    @DontInline
    private static @Nullable SyncClock before(boolean willWrite, @Nullable Object holder, long offset, int effects) {
        try {
            ThreadState thread = Threads.current();
            if (!willWrite || (effects & RELEASES) == 0 || thread.muted) {
                return null;
            }
            SyncClock clock = SyncState.clock(holder != null ? holder : OFF_HEAP, offset, thread);
            if ((effects & ACQUIRES) != 0) {
                // Acquiring first lets this release sum up the earlier ones, so that later joins can be skipped.
                thread.acquire(clock);
            }
            FieldsByOffset.accessAtomically(holder, offset, true, thread);
            thread.release(clock);
            return clock;
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
            return null;
        }
    }

    @DontInline
    private static void after(@Nullable SyncClock clock, @Nullable Object holder, long offset, int effects) {
        try {
            if ((effects & ACQUIRES) == 0) {
                return;
            }
            if (clock != null) {
                Threads.current().acquire(clock);
            } else {
                acquire(holder, offset);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }
}
