package dev.snag.runtime.hooks;

import dev.snag.runtime.Limit;
import dev.snag.runtime.sync.KeptObjects;
import dev.snag.runtime.thread.ThreadState;
import org.jspecify.annotations.Nullable;

/** Calls that hand an object to one of the JDK's registries, or get it back. See {@link KeptObjects}. */
public final class RegistryHooks {
    private RegistryHooks() {}

    public static void handingOver(@Nullable Object object, boolean evenJdk, ThreadState thread) {
        try {
            if (object != null && !thread.muted) {
                KeptObjects.handOver(object, evenJdk, thread);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    public static void gotBack(@Nullable Object result, ThreadState thread) {
        try {
            if (result != null && !thread.muted) {
                KeptObjects.getBack(result, thread);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }
}
