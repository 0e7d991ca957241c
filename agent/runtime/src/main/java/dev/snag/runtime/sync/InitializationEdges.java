package dev.snag.runtime.sync;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Initialization;
import dev.snag.runtime.state.ClassLayout;
import dev.snag.runtime.thread.ThreadState;
import java.util.Arrays;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;

/** The edge from the end of a static initialiser to every later use of its class (JLS 12.4.2). */
public final class InitializationEdges {
    private InitializationEdges() {}

    /** The thread has got hold of something that only the initialised class hands out. */
    public static void use(Class<?> type, ThreadState thread) {
        try {
            Initialization initialization = Vm.isJdk(type) || thread.muted ? null : ClassLayout.of(type).initialization;
            if (initialization != null) {
                used(initialization, thread);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    public static void finish(Initialization initialization, ThreadState thread) {
        if (Mode.races) {
            thread.release(initialization.clock);
        }
        initialization.markFinished();
    }

    @ForceInline
    public static void used(Initialization initialization, ThreadState thread) {
        if (!hasUsed(initialization.bit, thread)) {
            firstUse(initialization, thread);
        }
    }

    @ForceInline
    public static boolean hasUsed(int bit, ThreadState thread) {
        long[] used = thread.usedClasses;
        return bit >>> 6 < used.length && (used[bit >>> 6] & (1L << bit)) != 0;
    }

    @DontInline
    private static void firstUse(Initialization initialization, ThreadState thread) {
        // Carried by the JVM's own check that the class is initialised (JLS 12.4.2).
        boolean complete = initialization.isFinished() || !initialization.parts.isEmpty();
        for (int i = 0; i < initialization.parts.size(); i++) {
            complete &= initialization.parts.get(i).isFinished();
            used(initialization.parts.get(i), thread);
        }
        if (complete && !thread.muted) {
            initialization.clock.acquire(thread);
            if (initialization.bit == Initialization.MAX_BITS) {
                return;
            }
            if (initialization.bit >>> 6 >= thread.usedClasses.length) {
                try {
                    thread.usedClasses = Arrays.copyOf(thread.usedClasses, (initialization.bit >>> 6) + 1);
                } catch (OutOfMemoryError noRoomForTheBit) {
                    return;
                }
            }
            thread.usedClasses[initialization.bit >>> 6] |= 1L << initialization.bit;
        }
    }
}
