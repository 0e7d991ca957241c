package dev.snag.runtime.thread;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.clock.SlotPool;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Finds a thread's state.
 *
 * <p>{@code Thread} is loaded before any agent, so it can get no new field, and a {@code ThreadLocal} is slow, private
 * to its thread and erased by some pools. But each thread has a plain {@code Object} that serves only as the monitor for
 * interrupts. The state takes its place and goes on serving as that monitor. A look-up is then one load, and the state
 * lives exactly as long as its thread.
 */
public final class Threads {
    public static final SlotPool SLOTS = new SlotPool(256, Epoch.MAX_SLOTS, Integer.MAX_VALUE - 1, 1 << 12);

    private static final long STATE =
            Vm.offsetOf(Thread.class, Runtime.version().feature() < 19 ? "blockerLock" : "interruptLock");

    /** For a natively attached thread, which runs its own constructor before it has the field. */
    public static final ThreadState NOBODY = nobody();

    private static long known;

    private Threads() {}

    /** Too long for C1 to inline, which would have all threads count into the same cache lines. */
    public static ThreadState current() {
        Thread thread = Thread.currentThread();
        Object found = UNSAFE.getReference(thread, STATE);
        if (found instanceof ThreadState state) {
            return state;
        }
        return found == null ? NOBODY : adopt(thread);
    }

    /**
     * At the start of a method whose accesses are checked. It repeats {@link #current}, so that the JIT has a profile in which no
     * thread is new.
     */
    @ForceInline
    public static ThreadState enteringApplication() {
        ThreadState thread =
                UNSAFE.getReference(Thread.currentThread(), STATE) instanceof ThreadState state ? state : current();
        thread.ranApplication = true;
        return thread;
    }

    @DontInline
    private static ThreadState adopt(Thread thread) {
        try {
            return of(thread);
        } catch (OutOfMemoryError noMemory) {
            Limit.ORDERING_LOST.reached = true;
            return NOBODY;
        }
    }

    public static @Nullable ThreadState find(Thread thread) {
        return UNSAFE.getReferenceVolatile(thread, STATE) instanceof ThreadState state ? state : null;
    }

    @DontInline
    public static ThreadState of(Thread thread) {
        Object present = UNSAFE.getReferenceVolatile(thread, STATE);
        if (present instanceof ThreadState state) {
            return state;
        }
        if (present == null) {
            return NOBODY;
        }
        ThreadState state = newState(thread);
        if (!UNSAFE.compareAndSetReference(thread, STATE, present, state)) {
            return of(thread);
        }
        if (thread.isAlive()) {
            state.mayHoldUnseenLocks = Mode.attached;
            begin(state, null);
        }
        return state;
    }

    public static void end(ThreadState thread) {
        thread.end();
        LiveThreads.remove(thread);
        thread.ended = true;
    }

    public static void begin(ThreadState thread, @Nullable ThreadState starter) {
        thread.begun = true;
        if (!thread.muted) {
            if (Mode.races) {
                thread.begin(starter);
            }
            LiveThreads.add(thread);
        }
    }

    private static ThreadState newState(Thread thread) {
        String type = thread.getClass().getName();
        boolean virtual = type.equals("java.lang.VirtualThread");
        ThreadState state = new ThreadState(SLOTS, thread, new ThreadRecord(nextId(), thread, virtual));
        if (thread instanceof AgentThread || schedulesVirtualThreads(type, thread.getName())) {
            Muting.forGood(state);
        }
        return state;
    }

    private static boolean schedulesVirtualThreads(String type, @Nullable String name) {
        return type.equals("jdk.internal.misc.CarrierThread")
                || (type.equals("jdk.internal.misc.InnocuousThread")
                        && name != null
                        && name.startsWith("VirtualThread-"));
    }

    static synchronized long nextId() {
        return ++known;
    }

    private static ThreadState nobody() {
        if (STATE == Vm.NO_FIELD) {
            throw new IllegalStateException("java.lang.Thread has no interrupt lock to keep the thread's state in");
        }
        Thread thread = Thread.currentThread();
        ThreadState state = new ThreadState(SLOTS, thread, new ThreadRecord(0, thread, false));
        Muting.forGood(state);
        return state;
    }
}
